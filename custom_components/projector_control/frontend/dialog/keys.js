// Every key of the remote control that the user may press.

import { repeating } from "../face/gestures.js";
import { h } from "../shared/dom.js";
import { button } from "../shared/widgets.js";
import { Search } from "./search.js";

const PAIRS = [
	["down", "up"],
	["left", "right"],
	["near", "far"],
];

/** @param {string[]} keys @returns The single keys, and then those that go opposite ways, side by side. */
function grouped(keys) {
	/** @type {Map<string, string[]>} */
	const pairs = new Map();
	const singles = keys.filter((key) => {
		const ways = PAIRS.find((pair) => pair.some((way) => `_${key}`.endsWith(`_${way}`))) ?? [];
		const pair = ways.map((way) => key.replace(/[a-z]+$/, way));
		const isPaired = pair.length > 0 && pair.every((each) => keys.includes(each));
		if (isPaired) pairs.set(pair.join(), pair);
		return !isPaired;
	});
	return [singles, [...pairs.values()].flat()];
}

export class Keys {
	/** @param {Dialog} dialog */
	constructor(dialog) {
		this.dialog = dialog;
		this.projector = dialog.projector;
		this.search = new Search(dialog.projector);
	}

	/** @param {string} key Most keys step a setting, or select one of its options. */
	#name(key) {
		const { table, texts } = this.projector;
		const [, setting = "", way] = /^(.+)_(up|down)$/.exec(key) ?? [];
		return way && table?.settings[setting] ? `${texts.name(setting)} ${way === "up" ? "+" : "−"}` : texts.name(key);
	}

	/** @param {string} key */
	#button(key) {
		const { call, ids } = this.projector;
		const press = () => this.dialog.attempt(() => call("send_command", { command: key }, ids.get("remote")));
		if (!/(^|_)(up|down|left|right|near|far)$/.test(key)) return button(this.#name(key), "", press, { key });
		const hold = repeating(press);
		/** @type {Handler} A thumb often rests on a list before it scrolls, so only a mouse can hold a key. */
		const onpointerdown = (event) => {
			hold.onpointerdown?.(event);
			if (event.pointerType !== "mouse") hold.onpointerup?.(event);
		};
		return button(this.#name(key), "", hold.onclick, { ...hold, onpointerdown, key });
	}

	view() {
		const { hasKey, table } = this.projector;
		const keys = (table?.keys ?? []).filter((key) => hasKey(key) && this.search.matches([key, this.#name(key)]));
		const groups = grouped(keys).map((group) =>
			h(
				"div",
				{ class: "keys" },
				group.map((key) => this.#button(key)),
			),
		);
		return { top: this.search.view(), body: keys.length > 0 ? groups : [this.search.nothingFound()] };
	}
}
