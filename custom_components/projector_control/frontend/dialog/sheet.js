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
	/** @type {{tap: MouseEvent, control?: EventTarget | null}} */
	#last;

	/** @param {MouseEvent} tap The one that has opened it. @param {() => void} onClose */
	constructor(tap, onClose) {
		this.#last = { tap, control: null };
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

	/** @param {MouseEvent} tap The first tap of two can bring up a button, such as Continue, under the second. */
	#ignoreSecondTap = (tap) => {
		const last = this.#last;
		const control = tap.composedPath().find((each) => each instanceof Element && each.matches("button, input"));
		const isNear = Math.hypot(tap.clientX - last.tap.clientX, tap.clientY - last.tap.clientY) < DOUBLE_TAP_PX;
		// A click from the keyboard has no detail.
		const isSecond = tap.detail > 0 && isNear && tap.timeStamp - last.tap.timeStamp < DOUBLE_TAP_MS;
		if (isSecond && control !== last.control) {
			tap.stopPropagation();
			tap.preventDefault();
		}
		this.#last = { tap, control: isSecond ? last.control : control };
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
		// It takes no focus, since a box that lost the focus would send what is typed in it.
		const close = iconButton(texts.ui("common.close"), "close", this.#close, {
			onmousedown: (event) => event.preventDefault(),
		});
		return h(
			"dialog",
			props,
			h("div", {}, STYLE, h("header", { role: "none" }, close, h("h2", {}, title)), ...children),
		);
	}
}
