// The parts that show on the dashboard. Each is empty where the model lacks it.

import { h } from "./dom.js";
import { known } from "./projector.js";
import { button, icon, iconButton, notice, repeating, select, slider } from "./widgets.js";

const [VOLUME_SET, VOLUME_MUTE, VOLUME_STEP] = [4, 8, 1024];
const MOST_INPUT_BUTTONS = 6;
const ARROWS = ["up", "left", "enter", "right", "down"];

/** @param {Projector} projector */
export const isChanging = ({ phase }) => phase === "warming_up" || phase === "cooling";

/** @type {(symbol: string, field: Field, options: string[][]) => View} */
const menu = (symbol, field, options) =>
	h("label", { class: "menu" }, icon(symbol), h("small", {}, field.label), select(field, options));

/** @type {(key: string, symbol: string) => Part} */
const choice =
	(key, symbol) =>
	({ act, entity, options, redraw, texts }) => {
		const own = entity(key);
		if (!own) return null;
		const field = { label: texts.name(key), redraw, value: own.state, disabled: own.state === "unavailable" };
		return menu(symbol, { ...field, send: (option) => act("select_option", { option }, own.entity_id) }, options(own));
	};

/** @satisfies {Record<string, Part>} */
export const parts = {
	titles(projector) {
		const { attributes, entity, hass, phase, player, texts } = projector;
		const power = known(entity("power_state")) ? entity("power_state") : player;
		const status = [power && hass.formatEntityState(power)];
		if (phase === "on") status.push(attributes.source);
		if (phase === "on" && entity("signal")?.state === "no_signal")
			status.push(texts.value("signal", "no_signal", { kind: "choice" }));
		// No projector says how long is left, so this counts up.
		const elapsed = new Date(Math.max(0, Date.now() - Date.parse(power?.last_changed ?? "")));
		const timer = isChanging(projector) && h("span", { role: "timer" }, ` · ${elapsed.toISOString().slice(15, 19)}`);
		const words = h("span", { role: "status" }, status.filter(Boolean).join(" · "));
		return h("div", { class: "titles" }, h("h2", {}, attributes.friendly_name), h("p", {}, words, timer));
	},

	power({ act, phase, table, texts, wantedOn }) {
		// Where the state is a guess, either command may be the one that is needed.
		const both = table?.settings.power?.readable === false || phase === "unknown";
		const buttons = (both ? ["off", "on"] : [wantedOn ? "off" : "on"]).map((way) =>
			iconButton(texts.ui(`card.common.turn_${way}`), both ? `power-${way}` : "power", () => act(`turn_${way}`), {
				class: wantedOn && !(both && way === "off") ? "round filled" : "round",
				disabled: phase === "unavailable",
			}),
		);
		return h("div", { class: "power" }, buttons);
	},

	waiting({ attributes, phase, texts }) {
		const chips = (attributes.pending ?? []).flatMap((change) => {
			const underWay = phase === (change.value === "on" ? "warming_up" : "cooling");
			if (change.setting === "power" && underWay) return [];
			const later = phase === (change.value === "on" ? "cooling" : "warming_up") ? "_later" : "";
			const key = change.setting === "power" ? `will_turn_${change.value}${later}` : "next";
			return h("span", {}, icon("clock-outline"), texts.own(key, { change: texts.change(change) }));
		});
		return h("div", { class: "waiting", role: "status" }, chips);
	},

	faults({ entity, texts }) {
		const names = (entity("problem")?.attributes.faults ?? []).map((fault) => texts.value("error", fault));
		if (entity("password_required")?.state === "on") names.push(texts.name("password_required"));
		return names.length > 0 && notice("alert", texts.own("reports", { faults: names.join(", ") }));
	},

	inputs({ act, attributes: { source, source_list: sources = [] }, awaited, redraw, texts }) {
		const label = texts.ui("card.media_player.source");
		const next = awaited("input") && texts.value("input", awaited("input"));
		const send = (/** @type {Value} */ source) => act("select_source", { source });
		if (sources.length > MOST_INPUT_BUTTONS) {
			return menu(
				"import",
				{ label, value: next || source, send, redraw },
				sources.map((name) => [name, name]),
			);
		}
		const buttons = sources.map((name) =>
			button(name, name === next ? "next" : "", () => send(name), { "aria-pressed": name === source }),
		);
		const style = `--columns:${sources.length === 4 ? 2 : 3}`;
		return sources.length > 0 && h("div", { class: "inputs", role: "group", "aria-label": label, style }, buttons);
	},

	picture_mode: choice("picture_mode", "palette-outline"),
	lens_memory: choice("lens_memory", "aspect-ratio"),

	picture_mute({ act, entity, hasKey, press, texts }) {
		const key = "picture_mute";
		const own = entity(key);
		const label = [icon("projector-screen-off-outline"), texts.name(key)];
		// Some models have the key, but cannot tell what it did.
		if (!own) return hasKey(key) && button(label, "", () => press(key));
		const props = { "aria-pressed": own.state === "on", disabled: own.state === "unavailable" };
		return button(label, "", () => act(own.state === "on" ? "turn_off" : "turn_on", {}, own.entity_id), props);
	},

	volume({ act, attributes, redraw, texts }) {
		const { volume_level: level = 0, is_volume_muted: muted = false, supported_features: features = 0 } = attributes;
		const say = (/** @type {string} */ key) => texts.ui(`card.media_player.${key}`);
		const speaker = muted ? "volume-off" : "volume-high";
		const pressed = { "aria-pressed": muted };
		const mute = () => act("volume_mute", { is_volume_muted: !muted });
		const [down, up] = [
			["volume_down", "minus"],
			["volume_up", "plus"],
		].map(
			([key = "", sign = ""]) =>
				!!(features & VOLUME_STEP) &&
				iconButton(
					say(key),
					features & VOLUME_SET ? sign : `volume-${sign}`,
					undefined,
					repeating(() => act(key)),
				),
		);
		const send = (/** @type {Value} */ value) => act("volume_set", { volume_level: Number(value) / 100 });
		const all = [
			!!(features & VOLUME_MUTE) &&
				(features & VOLUME_STEP
					? iconButton(say("volume_mute"), speaker, mute, pressed)
					: button([icon(speaker), say("volume_mute")], "", mute, pressed)),
			down,
			!!(features & VOLUME_SET) && slider({ label: say("volume"), value: level * 100, send, redraw }, 0, 100),
			up,
		];
		return all.some(Boolean) && h("div", { class: "volume" }, all);
	},

	remote({ hasKey, press, texts }, showKeys) {
		/** @type {(name: string, symbol: string, place?: string) => Child} */
		const key = (name, symbol, place = name) =>
			hasKey(name) &&
			iconButton(texts.own(`key_${place}`), symbol, () => press(name), {
				style: `grid-area:${place}`,
				...(symbol.startsWith("chevron") && repeating(() => press(name))),
			});
		const wheel = ARROWS.map((name) => key(name, name === "enter" ? "circle-medium" : `chevron-${name}`));
		const back = key(hasKey("return") ? "return" : "exit", "arrow-u-left-top", "back");
		const more =
			showKeys && iconButton(texts.own("show_keys"), "dots-horizontal", showKeys, { style: "grid-area:more" });
		const props = { class: "pad", role: "group", "aria-label": texts.own("show_remote") };
		return hasKey("up") && h("div", props, key("menu", "menu"), h("div", { class: "wheel" }, wheel), back, more);
	},

	hours({ entity, hass, ids, texts }) {
		const counters = [...ids.keys()].flatMap((key) => {
			const own = /^(lamp|light|tube|filter)_.*hours|^tube_hours/.test(key) && entity(key);
			return own && known(own) ? h("span", {}, `${texts.name(key)} `, h("b", {}, hass.formatEntityState(own))) : [];
		});
		return counters.length > 0 && h("footer", { role: "none" }, counters);
	},
};
