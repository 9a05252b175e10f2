// The everyday controls. Each is left out where the model lacks it.

import { h } from "../shared/dom.js";
import { knownState } from "../shared/domain.js";
import { button, icon, iconButton, select } from "../shared/widgets.js";
import { repeating, slider } from "./gestures.js";

const [VOLUME_SET, VOLUME_MUTE, VOLUME_STEP] = [4, 8, 1024];
const MOST_INPUT_BUTTONS = 6;
const ARROWS = ["up", "left", "enter", "right", "down"];

/** @type {Part} */
export function controls(projector, face) {
	const { isLit, shows } = face;
	const menus = [
		shows("picture_mode") && choice(projector, "picture_mode", "palette-outline"),
		shows("lens_memory") && choice(projector, "lens_memory", "aspect-ratio"),
		isLit && shows("picture_mute") && toggle(projector, "picture_mute", "projector-screen-off-outline"),
		isLit && shows("freeze") && toggle(projector, "freeze", "pause"),
	];
	const pad = isLit && shows("remote") && remotePad(projector, face);
	const parts = [
		shows("inputs") && inputs(projector),
		pad,
		isLit && shows("volume") && volume(projector),
		menus.some(Boolean) && h("div", { class: "row menus" }, menus),
	];
	const props = { class: pad ? "controls with-pad" : "controls" };
	return (isLit || projector.wantedOn) && parts.some(Boolean) && h("div", props, parts);
}

/** @type {(symbol: string, field: Field, options: string[][]) => View} */
const menu = (symbol, field, options) =>
	h("label", { class: "menu" }, icon(symbol), h("small", {}, field.label), select(field, options));

/** @type {(projector: Projector, key: string, symbol: string) => Child} */
function choice({ act, entity, options, redraw, texts }, key, symbol) {
	const own = entity(key);
	if (!own) return null;
	const send = (/** @type {Value} */ option) => act("select_option", { option }, own.entity_id);
	const disabled = own.state === "unavailable";
	return menu(symbol, { label: texts.name(key), value: own.state, disabled, send, redraw }, options(own));
}

/** @type {(projector: Projector, key: string, symbol: string) => Child} */
function toggle({ act, entity, hasKey, press, texts }, key, symbol) {
	const own = entity(key);
	const label = [icon(symbol), texts.name(key)];
	// Some models have the key, but cannot tell what it did.
	if (!own) return hasKey(key) && button(label, "", () => press(key));
	const isOn = own.state === "on";
	const props = { "aria-pressed": knownState(own) ? isOn : "mixed", disabled: own.state === "unavailable" };
	return button(label, "", () => act(isOn ? "turn_off" : "turn_on", {}, own.entity_id), props);
}

/** @param {Projector} projector */
function inputs({ act, attributes: { source, source_list: names = [] }, awaited, redraw, texts }) {
	const label = texts.own("source");
	const next = awaited("input") && texts.value("input", awaited("input"));
	const send = (/** @type {Value} */ name) => act("select_source", { source: name });
	const options = names.map((name) => [name, name]);
	if (names.length > MOST_INPUT_BUTTONS) return menu("import", { label, value: next || source, send, redraw }, options);
	const buttons = names.map((name) =>
		button(name, name === next ? "next" : "", () => send(name), { "aria-pressed": name === source }),
	);
	const style = `--columns:${names.length === 4 ? 2 : 3}`;
	return names.length > 0 && h("div", { class: "row inputs", role: "group", "aria-label": label, style }, buttons);
}

/** @param {Projector} projector */
function volume({ act, attributes, redraw, table, texts }) {
	const { volume_level: level, is_volume_muted: isMuted, supported_features: features = 0 } = attributes;
	const has = (/** @type {number} */ feature) => (features & feature) > 0;
	// A slider needs a known value and a known range.
	const hasSlider = has(VOLUME_SET) && level !== undefined && table && !table.settings.volume?.range_guessed;
	const step = (/** @type {string} */ action, /** @type {string} */ symbol) => {
		const hold = repeating(() => act(action));
		return has(VOLUME_STEP) && iconButton(texts.own(action), symbol, hold.onclick, { ...hold, class: "" });
	};
	const mute = () => act("volume_mute", { is_volume_muted: !isMuted });
	const send = (/** @type {Value} */ percent) => act("volume_set", { volume_level: Number(percent) / 100 });
	const parts = [
		has(VOLUME_MUTE) &&
			iconButton(texts.own("mute"), "volume-off", mute, { class: "", "aria-pressed": isMuted ?? "mixed" }),
		step("volume_down", "volume-minus"),
		hasSlider && slider({ label: texts.own("show_volume"), value: Math.round(level * 100), send, redraw }),
		step("volume_up", "volume-plus"),
	];
	return parts.some(Boolean) && h("div", { class: hasSlider ? "row" : "row even" }, parts);
}

/** @type {Part} */
function remotePad({ hasKey, press, texts }, { open, tabs }) {
	/** @type {(name: string, symbol: string, place?: string) => Child} */
	const key = (name, symbol, place = name) => {
		const props = symbol.startsWith("chevron") ? repeating(() => press(name)) : { onclick: () => press(name) };
		const style = `grid-area:${place}`;
		return hasKey(name) && iconButton(texts.own(`key_${place}`), symbol, props.onclick, { ...props, style });
	};
	const wheel = ARROWS.map((name) => key(name, name === "enter" ? "circle-medium" : `chevron-${name}`));
	const back = key(hasKey("return") ? "return" : "exit", "arrow-u-left-top", "back");
	const more =
		tabs.includes("keys") &&
		iconButton(texts.own("show_keys"), "dots-horizontal", (tap) => open("keys", tap), { style: "grid-area:more" });
	const props = { class: "pad", role: "group", "aria-label": texts.own("show_remote") };
	return hasKey("up") && h("div", props, key("menu", "menu"), h("div", { class: "wheel" }, wheel), back, more);
}

/** @type {Part} */
export function hours({ entity, hass, ids, texts }, { isLit, shows }) {
	const counters = [...ids.keys()].flatMap((key) => {
		const own = /^(lamp|light|tube|filter)_.*hours|^tube_hours/.test(key) && entity(key);
		if (!own || !knownState(own)) return [];
		return h("small", {}, `${texts.name(key)} `, h("b", {}, hass.formatEntityState(own)));
	});
	return isLit && shows("hours") && counters.length > 0 && h("footer", { class: "row", role: "none" }, counters);
}
