// One step further in from the card's face: every setting, the backups and every key.

import { Backups } from "../backups/backups.js";
import { progress } from "../face/alerts.js";
import { Settings } from "../settings/settings.js";
import { h, loadStyle } from "../shared/dom.js";
import { describeError } from "../shared/errors.js";
import { NOTICE_STYLE, notice } from "../shared/notice.js";
import { button, iconButton } from "../shared/widgets.js";
import { Keys } from "./keys.js";
import { Sheet } from "./sheet.js";

const STYLE = await loadStyle(new URL("./dialog.css", import.meta.url));

export class Dialog {
	/** @type {Child} A question, an error or a success. */
	#message;
	#sheet;
	isOpen = true;

	/** @param {Projector} projector @param {Opening} opening @param {() => void} onClose */
	constructor(projector, { tabs, tab, tap }, onClose) {
		this.projector = projector;
		this.tabs = tabs;
		this.tab = tab;
		/** @type {Record<string, Page>} */
		this.pages = { settings: new Settings(this), backups: new Backups(this), keys: new Keys(this) };
		this.#sheet = new Sheet(tap, () => {
			this.forget();
			onClose();
		});
	}

	/** End all that it does in the background. */
	forget() {
		this.isOpen = false;
		this.#sheet.forget();
		for (const page of Object.values(this.pages)) page.close?.();
	}

	/** @param {Child} [message] */
	#show(message) {
		this.#message = message;
		this.projector.redraw();
	}

	/** @type {(role: "alert" | "status", text: string) => void} */
	#say(role, text) {
		this.#show(notice(role, text, iconButton(this.projector.texts.own("dismiss"), "close", this.clear)));
	}

	clear = () => this.#show();

	/** @param {string} text */
	inform = (text) => this.#say("status", text);

	/** @param {string} text */
	warn = (text) => this.#say("alert", text);

	/** @param {Failure} error Once the dialog has been closed, the card tells of it. */
	fail = (error) =>
		this.isOpen ? this.warn(describeError(this.projector.texts, error)) : this.projector.onError(error);

	/** @param {Work} work @returns Whether it worked. If not, the error is shown. */
	attempt = async (work) => {
		this.clear();
		try {
			await work();
			return true;
		} catch (error) {
			this.fail(/** @type {Failure} */ (error));
			return false;
		}
	};

	/** @type {(text: string, verb: string, look: "filled" | "danger", onYes: () => void) => void} */
	ask(text, verb, look, onYes) {
		/** @type {any} The control that gets the focus back after the answer. */
		let origin;
		const takeFocus = (/** @type {HTMLElement} */ element) => {
			origin = /** @type {ShadowRoot} */ (element.getRootNode()).activeElement;
			element.focus();
		};
		const onNo = () => {
			origin?.focus();
			this.clear();
		};
		const cancel = button(this.projector.texts.ui("common.cancel"), "plain", onNo, { created: takeFocus, key: text });
		const agree = button(verb, `filled ${look}`, () => {
			onNo();
			onYes();
		});
		this.#show(notice(look === "danger" ? "alert" : "status", text, h("div", { class: "row" }, cancel, agree)));
	}

	view() {
		const { attributes, texts } = this.projector;
		const tabs = this.tabs.map((tab) => {
			const open = () => {
				this.tab = tab;
				this.clear();
			};
			return button(texts.own(`show_${tab}`), "", open, { "aria-pressed": tab === this.tab });
		});
		const { top, body, bottom } = this.pages[this.tab]?.view() ?? {};
		// What comes and goes stands at the bottom, where it moves no control from under a finger.
		return this.#sheet.view(
			texts,
			attributes.friendly_name ?? "",
			"tall",
			[NOTICE_STYLE, STYLE],
			h("nav", { class: "row" }, tabs.length > 1 && tabs),
			h("div", { class: "top", key: `${this.tab} top` }, top),
			h("section", { key: this.tab }, body),
			h("div", { class: "bottom" }, progress(this.projector, this.fail), this.#message, bottom),
		);
	}
}
