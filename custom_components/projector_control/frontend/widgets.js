// The browser's own controls, dressed as Home Assistant's, which are loaded only on
// some pages and change between releases.

import { editing, h } from "./dom.js";

const HOLD_MS = 400;
const REPEAT_MS = 120;

/** @param {number} ms */
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @param {string} name */
export const icon = (name) => h("ha-icon", { icon: `mdi:${name}`, "aria-hidden": true });

/** @type {Button} */
export const button = (label, look, onclick, props) =>
	h("button", { type: "button", class: look, onclick, ...props }, label);

/** @type {Button} */
export const iconButton = (label, symbol, onclick, props) =>
	button(icon(symbol), "round", onclick, { "aria-label": label, title: label, ...props });

/** @type {Notice} */
export const notice = (role, text, ...actions) =>
	h(
		"div",
		{ class: "notice", role },
		icon(role === "alert" ? "alert-circle-outline" : "information-outline"),
		h("p", {}, text),
		actions,
	);

/** @type {Line} */
export const line = (name, note, ...rest) =>
	h("div", { class: "line", role: "group", "aria-label": name }, h("span", {}, name, h("small", {}, note)), ...rest);

/**
 * A control shows what the user chose until it has been sent, and then what is true.
 * @type {(field: Field, read: (input: HTMLInputElement) => Value) => Props}
 */
const edits = ({ label, disabled, send, redraw }, read) => ({
	"aria-label": label,
	disabled,
	oninput: ({ target }) => {
		editing.add(target);
		if (target.type === "range") target.style.cssText = fill(+target.value, +target.min, +target.max);
	},
	onblur: ({ target }) => editing.delete(target),
	onchange: async ({ target }) => {
		if (!target.reportValidity()) return;
		await send(read(target));
		editing.delete(target);
		target.style.cssText = "";
		redraw();
	},
});

/** @type {(...numbers: number[]) => string} */
const fill = (value, min, max) => `--fill:${(100 * (value - min)) / (max - min)}%`;

/** @type {(field: Field, options: string[][]) => View} */
export const select = (field, options) =>
	h(
		"select",
		{ ...edits(field, (box) => box.value), value: options.find(([key]) => key === field.value)?.[0] ?? "" },
		h("option", { value: "", hidden: true }, "—"),
		options.map(([value, name]) => h("option", { value }, name)),
	);

/** @param {Field} field */
export const toggle = (field) =>
	h("input", { ...edits(field, (box) => box.checked), type: "checkbox", role: "switch", checked: !!field.value });

/** @type {(field: Field, ...range: number[]) => View} */
export function slider(field, min, max, step) {
	const value = Number(field.value ?? min);
	const props = { ...edits(field, (box) => +box.value), type: "range", min, max, step, value };
	return h("div", { class: "slider", style: fill(value, min, max) }, h("input", props));
}

/** @type {(field: Field, type: string) => View} */
export const input = (field, type) =>
	h("input", { ...edits(field, (box) => box.value), type, placeholder: "—", value: field.value ?? "" });

/** @type {Hold | undefined} */
let hold;
const release = () => Object.assign(hold ?? {}, { down: false });

/**
 * Repeat while held. Each press waits for the one before, so none runs on afterwards.
 * @type {(press: () => Promise<boolean>) => Props}
 */
export const repeating = (press) => ({
	onpointerdown: async ({ button, currentTarget: key }) => {
		release();
		const own = { down: !button, repeated: false };
		hold = own;
		await sleep(HOLD_MS);
		while (own.down && key.isConnected && !document.hidden) {
			own.repeated = true;
			const [taken] = await Promise.all([press(), sleep(REPEAT_MS)]);
			if (!taken) break;
		}
	},
	onpointerup: release,
	onpointerleave: release,
	oncontextmenu: () => false,
	// A click from the keyboard has no detail.
	onclick: ({ detail }) => (detail && hold?.repeated) || press(),
});
