// A modal sheet that the browser's Back button closes.

import { h, loadStyle } from "../shared/dom.js";
import { iconButton } from "../shared/widgets.js";

const STYLE = await loadStyle(new URL("./sheet.css", import.meta.url));
const DOUBLE_TAP_MS = 350;
const DOUBLE_TAP_PX = 24;

/** Each open sheet adds a step to the browser's history. A sheet can open another. */
const stepsInHistory = () => Number(history.state?.projectorSheets ?? 0);

export class Sheet {
	#depth = stepsInHistory() + 1;
	/** @type {HTMLDialogElement | undefined} */
	#element;
	/** @type {{at: number, x: number, y: number, control?: Element | null}} */
	#lastTap = { at: -Infinity, x: 0, y: 0 };

	/** @param {() => void} onClose */
	constructor(onClose) {
		this.onClose = onClose;
		history.pushState({ projectorSheets: this.#depth }, "");
		window.addEventListener("popstate", this.#onBack);
	}

	#onBack = () => {
		if (stepsInHistory() < this.#depth) this.#close();
	};

	#close = () => this.#element?.close();

	#onClosed = () => {
		this.forget();
		if (stepsInHistory() === this.#depth) history.back();
		this.onClose();
	};

	/** @param {MouseEvent} event The first tap of two can bring up a button, such as Continue, under the second. */
	#ignoreSecondTap = (event) => {
		const { clientX: x, clientY: y, detail, target, timeStamp: at } = event;
		const [last, control] = [this.#lastTap, /** @type {Element} */ (target).closest("button")];
		// A click from the keyboard has no detail.
		const isSecond = detail && at - last.at < DOUBLE_TAP_MS && Math.hypot(x - last.x, y - last.y) < DOUBLE_TAP_PX;
		if (isSecond && control && control !== last.control) event.stopPropagation();
		this.#lastTap = { at, x, y, control: isSecond ? last.control : control };
	};

	/** Stop following the history, as when the user has gone to another page. */
	forget() {
		window.removeEventListener("popstate", this.#onBack);
	}

	/** @type {(texts: Texts, title: string, look: string, ...children: Children) => View} */
	view(texts, title, look, ...children) {
		/** @type {Props} */
		const props = {
			class: look,
			"aria-label": title,
			created: (element) => {
				this.#element = element;
				element.addEventListener("click", this.#ignoreSecondTap, { capture: true });
				element.showModal();
			},
			onclose: this.#onClosed,
			// Only the backdrop is the dialog's own element.
			onclick: ({ target, currentTarget }) => {
				if (target === currentTarget) this.#close();
			},
		};
		const close = iconButton(texts.ui("common.close"), "close", this.#close);
		return h(
			"dialog",
			props,
			h("div", {}, STYLE, h("header", { role: "none" }, close, h("h2", {}, title)), ...children),
		);
	}
}
