// The projector's backups, with all that can be done with each.

import { ask, isAdmin, line } from "../dialog/parts.js";
import { h } from "../shared/dom.js";
import { download, formatDate } from "../shared/formats.js";
import { button, iconButton } from "../shared/widgets.js";
import { Comparison } from "./comparison.js";
import { Copying, twinsOf } from "./copying.js";
import { previewRestore } from "./restoring.js";
import { Saving } from "./saving.js";
import { factsOf, titleOf, UNDO } from "./words.js";

const LARGEST_FILE = 1e6;

export class List {
	/** @type {Summary[] | undefined} */
	backups;
	/** @type {string | undefined} When the last job had ended, as the list was loaded. */
	#loadedAfter;
	/** The names whose versions are showing. */
	#unfolded = new Set();
	/** The button that led to another page, which gets the focus back. */
	#leftBy = "";

	/** @param {Backups} tab */
	constructor(tab) {
		this.tab = tab;
		this.dialog = tab.dialog;
		this.projector = tab.projector;
		this.saving = new Saving(tab);
	}

	async #load() {
		const answer = await ask(this.projector, "list_backups").catch(this.dialog.fail);
		if (answer) this.backups = answer.backups.sort((one, other) => `${other.created}`.localeCompare(`${one.created}`));
		this.projector.redraw();
	}

	/** @type {(id: string, label: string, open: () => void, busy: boolean) => View} A button that leads to a page. */
	#link(id, label, open, busy) {
		const leave = () => {
			this.#leftBy = id;
			open();
		};
		return button(label, "plain", leave, { busy, created: (own) => id === this.#leftBy && own.focus() });
	}

	/** @param {string} name */
	async #download(name) {
		const { backups } = await ask(this.projector, "list_backups", { name });
		const text = JSON.stringify(backups[0]?.backup, null, 2);
		download(`${this.projector.attributes.friendly_name} ${name}.json`, "application/json", text);
	}

	/** @param {string} name */
	#askToDelete(name) {
		const { texts } = this.projector;
		const remove = () => this.tab.run(() => ask(this.projector, "delete_backup", { name }).then(() => this.#load()));
		this.dialog.ask(texts.own("delete", { name: titleOf(texts, name) }), texts.ui("common.delete"), "danger", remove);
	}

	/** @type {Handler} */
	#onFileChosen = async ({ target }) => {
		const file = target.files?.[0];
		if (!file) return;
		const text = file.size > LARGEST_FILE ? undefined : await file.text();
		target.value = "";
		if (text === undefined) this.dialog.fail({ cardText: "file_too_large" });
		else previewRestore(this.tab, file.name, { backup: text });
	};

	view() {
		const { entity, texts } = this.projector;
		// An automation may have saved one meanwhile.
		const lastJobEnded = entity("backup_status")?.last_changed;
		if (!this.tab.isBusy && lastJobEnded !== this.#loadedAfter) {
			this.#loadedAfter = lastJobEnded;
			this.#load();
		}
		const items = this.backups
			?.filter(({ name }) => name !== UNDO || this.tab.mayRestore)
			.map((each) => this.#item(each));
		const list = h("div", {}, items?.length === 0 ? h("p", { class: "empty" }, texts.own("no_backups")) : items);
		return {
			body: [h("div", { key: "list" }, this.saving.form(), this.saving.automaticSwitch(), list, this.#otherSources())],
		};
	}

	/** @type {(backup: Summary, version: number, title: string) => Child[]} */
	#restoreAndCompare(backup, version, title) {
		const { tab } = this;
		const { texts } = this.projector;
		const { damaged, name } = backup;
		// An earlier version may be of another input, which the list does not tell.
		const restore = () => previewRestore(tab, title, { name, version }, version ? undefined : backup);
		const compare = () => tab.show(new Comparison(tab, title, backup, version));
		const verb = texts.own(name === UNDO ? "undo" : "restore");
		return [
			tab.mayRestore && this.#link(`restore ${version} ${name}`, verb, restore, tab.isBlocked || (damaged && !version)),
			name !== UNDO && this.#link(`compare ${version} ${name}`, texts.own("compare"), compare, damaged && !version),
		];
	}

	/** @param {Summary} backup */
	#item(backup) {
		const { redraw, texts } = this.projector;
		const { name, versions } = backup;
		const title = titleOf(texts, name);
		const isUnfolded = this.#unfolded.has(name);
		const toggleVersions = () => {
			if (!this.#unfolded.delete(name)) this.#unfolded.add(name);
			redraw();
		};
		const icons = [
			versions.length > 0 &&
				iconButton(texts.own("versions"), "history", toggleVersions, { "aria-expanded": isUnfolded }),
			iconButton(texts.ui("common.download"), "download", () => this.dialog.attempt(() => this.#download(name))),
			isAdmin(this.projector) && iconButton(texts.ui("common.delete"), "delete-outline", () => this.#askToDelete(name)),
		];
		return h(
			"div",
			{ class: "backup", key: name, role: "group", "aria-label": title },
			h("b", {}, title),
			h("small", {}, factsOf(this.projector, backup)),
			h("div", { class: "row" }, this.#restoreAndCompare(backup, 0, title), h("div", { class: "row icons" }, icons)),
			isUnfolded && versions.map((version) => this.#version(backup, version)),
		);
	}

	/** @type {(backup: Summary, version: Summary["versions"][0]) => View} */
	#version(backup, { created, version }) {
		const { hass, texts } = this.projector;
		const date = formatDate(hass, created ?? "") || String(version);
		return line(date, null, this.#restoreAndCompare(backup, version, `${titleOf(texts, backup.name)}, ${date}`));
	}

	#otherSources() {
		const { tab } = this;
		const { texts } = this.projector;
		if (!tab.mayRestore) return null;
		const copy = () => tab.show(new Copying(tab));
		/** @type {Handler} */
		const choose = ({ currentTarget }) => currentTarget.parentElement?.querySelector("input")?.click();
		return h(
			"div",
			{ class: "backup" },
			h(
				"div",
				{ class: "row" },
				button(texts.own("from_file"), "plain", choose, { busy: tab.isBlocked }),
				twinsOf(this.projector).length > 0 && this.#link("copy", texts.own("from_projector"), copy, tab.isBlocked),
				h("input", { type: "file", hidden: true, onchange: this.#onFileChosen }),
			),
		);
	}
}
