// The control for each kind of setting. None of them reacts to a finger that scrolls.

import { switchControl } from "../dialog/parts.js";
import { editing, h } from "../shared/dom.js";
import { button, edits, iconButton, select } from "../shared/widgets.js";
import { isPassword } from "./readings.js";

/** @type {(field: Field, type: string) => View} */
function textBox(field, type) {
	const send = (/** @type {Value} */ typed) => (type === "number" && typed === "" ? undefined : field.send(typed));
	const read = (/** @type {HTMLInputElement} */ box) =>
		type === "number" && box.value ? box.valueAsNumber : box.value;
	return h("input", {
		...edits({ ...field, send }, read),
		type,
		placeholder: "—",
		autocomplete: type === "password" ? "new-password" : "off",
		value: String(field.value ?? ""),
		// Some browsers step a number that has the focus, when the wheel is turned.
		onwheel: ({ target }) => {
			editing.delete(target);
			target.blur();
		},
	});
}

/** @type {Control} */
function level(field, row, { texts }) {
	const { label, value } = field;
	const { minimum = -Infinity, maximum = Infinity } = row.range_guessed ? {} : row;
	/** @type {(text: string, symbol: string, direction: number) => View} */
	const step = (text, symbol, direction) => {
		const next = Number(value) + direction * (row.step ?? 1);
		const isPossible = typeof value === "number" && next >= minimum && next <= maximum;
		const props = { busy: !isPossible, disabled: field.disabled };
		return iconButton(texts.own(text, { setting: label }), symbol, () => field.send(next), props);
	};
	return h(
		"div",
		{ class: "row stepper" },
		step("less", "minus", -1),
		textBox(field, "number"),
		step("more", "plus", 1),
	);
}

/** @type {Control} A switch would look off, so a value that is not known gets two buttons. */
function toggle(field, _, { texts }) {
	if (field.value != null) return switchControl(field);
	const props = { disabled: field.disabled };
	const buttons = [false, true].map((on) => button(texts.own(on ? "on" : "off"), "", () => field.send(on), props));
	return h("div", { class: "row" }, buttons);
}

/** @type {Record<string, Control>} */
export const CONTROLS = {
	level,
	toggle,
	choice: (field, _, { options }) => select(field, options),
	text: (field, row) => textBox(field, isPassword(row) ? "password" : "text"),
	action: (field, _, { texts }) => button(texts.own("press"), "plain", () => field.send(undefined)),
};
