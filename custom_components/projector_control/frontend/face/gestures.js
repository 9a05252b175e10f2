// Holding and dragging. A finger that scrolls the page must never count as either.

import { editing, h } from "../shared/dom.js";
import { edits } from "../shared/widgets.js";

const HOLD_MS = 500;
const REPEAT_MS = 120;
const SLOP_PX = 10;

/** @type {Gesture} The latest press on any control. */
let gesture = { x: 0, y: 0, isDown: false, hasActed: false };

/** @param {PointerEvent} event */
function begin({ button, clientX: x, clientY: y }) {
	gesture.isDown = false;
	gesture = { x, y, isDown: button === 0, hasActed: false };
	return gesture;
}

function end() {
	gesture.isDown = false;
}

/** @param {number} ms */
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Repeat while held still. Each press waits for the one before, so none runs on afterwards.
 * @type {(press: () => Promise<boolean>) => Props}
 */
export const repeating = (press) => ({
	onpointerdown: async (event) => {
		const [hold, key] = [begin(event), event.currentTarget];
		await sleep(HOLD_MS);
		while (hold.isDown && key.isConnected && !document.hidden) {
			hold.hasActed = true;
			const [isTaken] = await Promise.all([press(), sleep(REPEAT_MS)]);
			if (!isTaken) break;
		}
	},
	onpointermove: ({ clientX, clientY }) => {
		if (Math.hypot(clientX - gesture.x, clientY - gesture.y) > SLOP_PX) end();
	},
	onpointerup: end,
	onpointerleave: end,
	oncontextmenu: (event) => event.preventDefault(),
	// A click from the keyboard has no detail.
	onclick: ({ detail }) => (detail && gesture.hasActed) || press(),
});

/**
 * A slider from 0 to 100. A browser's own jumps to wherever a finger lands, so it gets only
 * the keyboard. A finger moves this one by dragging sideways, and a mouse by clicking too.
 * @param {Field} field
 */
export function slider(field) {
	const value = Number(field.value);
	/** @type {Handler} */
	const drag = ({ clientX, clientY, currentTarget: track, pointerType }) => {
		const [across, down] = [clientX - gesture.x, clientY - gesture.y];
		const isMouse = pointerType === "mouse";
		gesture.hasActed ||= isMouse || Math.abs(across) > SLOP_PX + 2 * Math.abs(down);
		if (!gesture.isDown || !gesture.hasActed) return;
		const { left, width } = track.getBoundingClientRect();
		const input = /** @type {HTMLInputElement} */ (track.firstChild);
		input.valueAsNumber = isMouse ? (100 * (clientX - left)) / width : value + (100 * across) / width;
		input.style.cssText = `--fill:${input.value}%`;
		editing.add(input);
	};
	/** @type {Handler} */
	const drop = async ({ currentTarget: track, type }) => {
		const input = /** @type {HTMLInputElement} */ (track.firstChild);
		end();
		if (type === "pointerup" && editing.has(input)) await field.send(input.valueAsNumber);
		editing.delete(input);
		input.style.cssText = "";
		field.redraw();
	};
	/** @type {Props} */
	const props = {
		class: "slider",
		style: `--fill:${value}%`,
		onpointerdown: (event) => {
			begin(event);
			event.currentTarget.setPointerCapture(event.pointerId);
			drag(event);
		},
		onpointermove: drag,
		onpointerup: drop,
		onpointercancel: drop,
	};
	return h("div", props, h("input", { ...edits(field, (box) => box.valueAsNumber), type: "range", value }));
}
