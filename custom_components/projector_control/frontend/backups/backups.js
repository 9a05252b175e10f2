// The Backups tab. It shows the list, or one of the pages that the list leads to.

import { unlessOn } from "../dialog/parts.js";
import { List } from "./list.js";

export class Backups {
	/** @type {Page | undefined} */
	#page;
	#isWaiting = false;

	/** @param {Dialog} dialog */
	constructor(dialog) {
		this.dialog = dialog;
		this.projector = dialog.projector;
		this.list = new List(this);
	}

	/** Whether a job is running, this user's or anyone else's. */
	get isBusy() {
		return this.#isWaiting || !!this.projector.backupJob;
	}

	/** Whether a job that needs the projector cannot begin. */
	get isBlocked() {
		return this.isBusy || this.projector.phase !== "on";
	}

	/** @param {Page} page */
	isShowing = (page) => this.dialog.isOpen && this.dialog.tab === "backups" && this.#page === page;

	/** A text that changes with every command, and with power and the input. */
	get picture() {
		const { attributes, phase, status } = this.projector;
		return [status.commands, phase, attributes.source].join();
	}

	get mayRestore() {
		return !this.projector.table?.locked.restore;
	}

	/** @param {Work} work @returns Whether it worked. No other job can be started meanwhile. */
	async run(work) {
		this.#isWaiting = true;
		const hasWorked = await this.dialog.attempt(work);
		this.#isWaiting = false;
		this.projector.redraw();
		return hasWorked;
	}

	/** @param {Page} [page] Without one, the list is shown again. */
	show(page) {
		this.#page = page;
		this.projector.redraw();
	}

	back = () => {
		this.dialog.clear();
		this.show();
	};

	view() {
		/** @type {Page} */
		const page = this.#page ?? this.list;
		const { body = [], bottom } = page.view();
		return { body: [unlessOn(this.projector, "backups_need_power"), ...body], bottom };
	}
}
