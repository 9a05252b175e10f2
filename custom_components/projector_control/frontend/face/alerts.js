// What the card shows only now and then: what is under way or waits, an outage, a fault and a failure.

import { h, loadStyle } from "../shared/dom.js";
import { DOMAIN } from "../shared/domain.js";
import { describeError } from "../shared/errors.js";
import { describeFaults } from "../shared/faults.js";
import { formatDate } from "../shared/formats.js";
import { NOTICE_STYLE, notice } from "../shared/notice.js";
import { button, icon, iconButton } from "../shared/widgets.js";

const STYLE = await loadStyle(new URL("./alerts.css", import.meta.url));
// A shorter move is over before anyone could stop it.
const LONG_MOVE_STEPS = 5;
const DISMISSED = `${DOMAIN}.dismissed`;

/** @type {(projector: Projector, showsFaults: boolean) => Child} */
export const alerts = (projector, showsFaults) =>
	h(
		"div",
		{},
		NOTICE_STYLE,
		projector.isChanging && h("div", { class: "passing" }),
		waiting(projector),
		outage(projector),
		showsFaults && faults(projector),
		failedRestore(projector),
		progress(projector, projector.onError),
	);

/** @param {Projector} projector */
function waiting({ attributes, phase, texts }) {
	const chips = (attributes.pending ?? []).flatMap((change) => {
		const [underWay, inTheWay] = change.value === "on" ? ["warming_up", "cooling"] : ["cooling", "warming_up"];
		if (change.setting === "power" && phase === underWay) return [];
		const key = change.setting === "power" ? `will_turn_${change.value}${phase === inTheWay ? "_later" : ""}` : "next";
		return h("span", { class: "row" }, icon("clock-outline"), texts.own(key, { change: texts.change(change) }));
	});
	return h("div", { class: "row waiting", role: "status" }, chips);
}

/** @param {Projector} projector */
export function outage({ hass, phase, player, status, texts }) {
	if (player && phase !== "unavailable") return null;
	if (hass.config.state !== "RUNNING") return notice("status", texts.own("starting"));
	if (!player) return notice("status", texts.own("choose"));
	const since = texts.own("unavailable_since", { time: formatDate(hass, player.last_changed) });
	return notice("status", `${since} ${status.outage ? describeError(texts, status.outage, "") : ""}`);
}

/** @param {Projector} projector */
function faults({ entity, texts }) {
	const found = describeFaults(texts, entity);
	return found && notice("alert", texts.own("reports", { faults: found }));
}

/** @param {Projector} projector The failure of its last restore is not shown in this browser again. */
export function dismissFailedRestore({ id, redraw, status }) {
	if (status.failed_restore) localStorage.setItem(`${DISMISSED}.${id}`, status.failed_restore.at);
	redraw();
}

/** @param {Projector} projector */
function failedRestore(projector) {
	const { hass, id, status, texts } = projector;
	const failure = status.failed_restore;
	if (!failure || localStorage.getItem(`${DISMISSED}.${id}`) === failure.at) return null;
	const what = texts.own("restore_failed", { time: formatDate(hass, failure.at) });
	const dismiss = iconButton(texts.own("dismiss"), "close", () => dismissFailedRestore(projector));
	return notice("alert", `${what} ${describeError(texts, failure)}`, dismiss);
}

/** @type {(label: string, share: number | undefined, stop: Child) => View} */
const bar = (label, share, stop) =>
	h(
		"div",
		{ class: "row job", role: "group", "aria-label": label },
		h("div", {}, label, h("progress", { max: 1, value: share ?? 0, "aria-label": label })),
		stop,
	);

/**
 * Show how far a backup job and each long move have come, with a way to stop them.
 * @type {(projector: Projector, onError: (error: Failure) => void) => View}
 */
export function progress(projector, onError) {
	const moves = Object.entries(projector.status.moves ?? {})
		.filter(([, { start, goal }]) => Math.abs(goal - start) > LONG_MOVE_STEPS)
		.map(([setting, move]) => moveBar(projector, setting, move, onError));
	return h("div", {}, STYLE, projector.backupJob ? backupBar(projector, onError) : moves);
}

/** @type {(projector: Projector, onError: (error: Failure) => void) => View} */
function backupBar({ backupJob, entity, hass, id, table, texts }, onError) {
	const cancel = () => hass.callService(DOMAIN, "cancel_backup", {}, { entity_id: id }, false).catch(onError);
	const mayCancel = table && !(backupJob === "restoring" && table.locked.restore);
	const percent = entity("backup_status")?.attributes.progress ?? 0;
	return bar(texts.own(`job_${backupJob}`), percent / 100, mayCancel && button(texts.own("stop"), "plain", cancel));
}

/** @type {(projector: Projector, setting: string, move: Move, onError: (error: Failure) => void) => View} */
function moveBar({ hass, id, table, texts }, setting, { start, present, goal }, onError) {
	const stop = () => hass.callWS({ type: `${DOMAIN}/stop_move`, entity_id: id, setting }).catch(onError);
	const mayStop = table && !table.locked.settings.includes(setting);
	const label = `${texts.name(setting)}: ${present} → ${goal}`;
	return bar(label, (present - start) / (goal - start), mayStop && button(texts.own("stop"), "plain", stop));
}
