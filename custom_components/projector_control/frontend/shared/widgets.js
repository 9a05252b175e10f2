// The browser's own controls, styled like Home Assistant's. Those are loaded only on
// some pages, and change between releases.

import { editing, h } from "./dom.js";

/** @param {string} name */
export const icon = (name) => h("ha-icon", { icon: `mdi:${name}`, "aria-hidden": true });

/** @type {Button} A button that is `busy` keeps the focus, which a disabled one loses. */
export const button = (label, look, onclick, { busy, ...props } = {}) =>
	h("button", { type: "button", class: look, ...props, ...(busy ? { "aria-disabled": true } : { onclick }) }, label);

/** @type {Button} */
export const iconButton = (label, symbol, onclick, props) =>
	button(icon(symbol), "round", onclick, { "aria-label": label, title: label, ...props });

/**
 * Have a control show what the user chose until that has been sent, and then what is true.
 * @type {(field: Field, read: (input: HTMLInputElement) => Value) => Props}
 */
export const edits = ({ label, disabled, send, redraw }, read) => ({
	"aria-label": label,
	disabled,
	oninput: ({ target }) => editing.add(target),
	onblur: ({ target }) => editing.delete(target),
	onchange: async ({ target }) => {
		// Closing the dialog takes the focus away, which must not send a half-typed value.
		if (target.closest("dialog")?.open !== false) await send(read(target));
		editing.delete(target);
		redraw();
	},
});

/** @type {(field: Field, options: string[][]) => View} */
export const select = (field, options) =>
	h(
		"select",
		{ ...edits(field, (box) => box.value), value: options.find(([key]) => key === field.value)?.[0] ?? "" },
		h("option", { value: "", hidden: true }, "—"),
		options.map(([value, name]) => h("option", { value }, name)),
	);
