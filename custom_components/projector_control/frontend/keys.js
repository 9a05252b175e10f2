// Every key of the remote control.

import { h } from "./dom.js";
import { button, repeating } from "./widgets.js";

export class Keys {
	/** @param {Dialog} dialog */
	constructor(dialog) {
		this.dialog = dialog;
	}

	view() {
		const { attempt, matches, projector } = this.dialog;
		const { call, ids, table, texts } = projector;
		const keys = table?.keys.flatMap((command) => {
			const name = texts.key(command);
			const press = () => attempt(() => call("send_command", { command }, ids.get("remote")));
			const steps = /(^|_)(up|down|left|right|near|far)$/.test(command);
			return matches(name) ? button(name, "", press, steps ? repeating(press) : {}) : [];
		});
		return [this.dialog.search(), h("div", { class: "keys" }, keys)];
	}
}
