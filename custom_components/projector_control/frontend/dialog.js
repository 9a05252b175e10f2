// One step further in: every setting, the backups and every key.

import { Backups } from "./backups.js";
import { h } from "./dom.js";
import { Keys } from "./keys.js";
import { Settings } from "./settings.js";
import { button, iconButton, notice } from "./widgets.js";

/** @type {Handler} */
const close = ({ currentTarget }) => currentTarget.closest("dialog")?.close();

export class Dialog {
	/** @type {Child} A question or an error. Home Assistant's own would show behind the dialog. */
	#message;
	#query = "";

	/** @param {Projector} projector @param {string[]} tabs @param {string | undefined} tab @param {() => void} onclose */
	constructor(projector, tabs, tab, onclose) {
		this.projector = projector;
		this.tabs = tabs;
		this.tab = tab ?? "";
		this.onclose = onclose;
		/** @type {Record<string, {view(): Child[]}>} */
		this.pages = { settings: new Settings(this), backups: new Backups(this), keys: new Keys(this) };
	}

	/** @param {Child} [message] */
	tell(message) {
		this.#message = message;
		this.projector.redraw();
	}

	/** @type {(text: string, verb: string, look: string, run: () => void) => void} */
	ask(text, verb, look, run) {
		/** @type {any} Where the focus goes back to, after the answer. */
		let origin;
		const created = (/** @type {HTMLElement} */ element) => {
			origin = /** @type {ShadowRoot} */ (element.getRootNode()).activeElement;
			element.focus();
		};
		/** @type {(then: () => void) => Handler} */
		const answer = (then) => () => {
			origin?.focus();
			then();
		};
		const cancel = button(
			this.projector.texts.ui("common.cancel"),
			"plain",
			answer(() => this.tell()),
			{ created, key: text },
		);
		this.tell(notice(look === "danger" ? "alert" : "status", text, cancel, button(verb, look, answer(run))));
	}

	/** @param {Work} work @returns Whether it worked. */
	attempt = async (work) => {
		this.tell();
		const error = await work().then(
			() => null,
			(failure) => failure,
		);
		this.tell(error ? notice("alert", this.projector.texts.error(error)) : this.#message);
		return !error;
	};

	/** @param {string} name */
	matches = (name) => name.toLowerCase().includes(this.#query.trim().toLowerCase());

	search() {
		const label = this.projector.texts.ui("common.search");
		return h("input", {
			type: "search",
			"aria-label": label,
			placeholder: label,
			oninput: ({ target }) => {
				this.#query = target.value;
				this.projector.redraw();
			},
		});
	}

	view() {
		const {
			attributes: { friendly_name: name },
			texts,
		} = this.projector;
		const tabs = this.tabs.map((tab) => {
			const show = () => {
				this.tab = tab;
				this.#query = "";
				this.tell();
			};
			return button(texts.own(`show_${tab}`), "", show, { "aria-pressed": tab === this.tab });
		});
		return h(
			"dialog",
			{
				"aria-label": name,
				created: (dialog) => dialog.showModal(),
				onclose: this.onclose,
				// Only the backdrop is the dialog's own element.
				onpointerdown: (event) => {
					if (event.target === event.currentTarget) close(event);
				},
			},
			h("header", { role: "none" }, iconButton(texts.ui("common.close"), "close", close), h("h2", {}, name)),
			h("nav", {}, tabs.length > 1 && tabs),
			this.#message,
			h("section", { key: this.tab }, this.pages[this.tab]?.view()),
		);
	}
}
