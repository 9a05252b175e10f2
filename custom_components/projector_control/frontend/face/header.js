// The top of the card: the name, the state and power.

import { h } from "../shared/dom.js";
import { knownState } from "../shared/domain.js";
import { iconButton } from "../shared/widgets.js";

// The button reverses as soon as it is tapped, so a double tap would undo itself.
const DOUBLE_TAP_MS = 800;
const justSwitched = new WeakSet();

/** @type {Part} */
export function header(projector, { moreInfo, open, shows, tabs: [tab] }) {
	const { phase, texts } = projector;
	return h(
		"header",
		{ role: "none" },
		iconButton(texts.own("more_info"), phase === "cooling" ? "fan" : "projector", moreInfo),
		titles(projector),
		tab && iconButton(texts.own(`show_${tab}`), "tune-variant", (tap) => open(tab, tap)),
		shows("power") && power(projector),
	);
}

/** @param {Projector} projector */
function titles({ attributes, entity, hass, isChanging, phase, player, status, texts }) {
	const state = knownState(entity("power_state")) ? entity("power_state") : player;
	const words = [
		phase === "warming_up" && status.silent ? texts.own("no_answer") : state && hass.formatEntityState(state),
	];
	if (phase === "on")
		words.push(attributes.source, entity("signal")?.state === "no_signal" ? texts.own("no_signal") : "");
	// No projector says how long is left, so this counts up.
	const elapsed = new Date(Math.max(0, Date.now() - Date.parse(state?.last_changed ?? "")));
	const timer = isChanging && h("span", { role: "timer" }, ` · ${elapsed.toISOString().slice(15, 19)}`);
	const line = h("span", { role: "status" }, words.filter(Boolean).join(" · "));
	return h("div", { class: "titles" }, h("h2", {}, attributes.friendly_name), h("p", {}, line, timer));
}

/** @param {Projector} projector */
function power(projector) {
	const { act, phase, redraw, table, texts, wantedOn } = projector;
	const turn = (/** @type {string} */ way) => {
		act(`turn_${way}`);
		justSwitched.add(projector);
		redraw();
		setTimeout(() => justSwitched.delete(projector) && redraw(), DOUBLE_TAP_MS);
	};
	// Where the state is a guess, either command may be the one that is needed.
	const hasBoth = table?.settings.power?.readable === false || phase === "unknown";
	const buttons = (hasBoth ? ["off", "on"] : [wantedOn ? "off" : "on"]).map((way) =>
		iconButton(texts.ui(`card.common.turn_${way}`), hasBoth ? `power-${way}` : "power", () => turn(way), {
			class: wantedOn && !(hasBoth && way === "off") ? "round filled" : "round quiet",
			disabled: phase === "unavailable",
			busy: justSwitched.has(projector),
		}),
	);
	return h("div", { class: "row" }, buttons);
}
