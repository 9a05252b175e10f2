// Saving, restoring, downloading and deleting backups.

import { h } from "./dom.js";
import { button, iconButton, line, notice, sleep } from "./widgets.js";

const UNDO = "undo";
const SWITCH_TRIES = 15;
const LARGEST_FILE = 1e6;

export class Backups {
	/** @type {Summary[] | undefined} */
	#list;
	/** @type {RestoreReport | undefined} */
	#report;
	#listedAt = "";
	#name = "";
	#busy = false;

	/** @param {Dialog} dialog */
	constructor(dialog) {
		this.dialog = dialog;
		this.projector = dialog.projector;
	}

	/** @param {Work} work @returns A handler that does it, and lists the backups anew. */
	#job = (work) => () => {
		this.#busy = true;
		this.dialog.attempt(() =>
			work().finally(() => {
				this.#busy = false;
				this.#listedAt = "";
			}),
		);
	};

	async #load() {
		const { backups } = await this.projector.ask("list_backups").catch(() => ({ backups: this.#list }));
		this.#list = backups?.sort((one, other) => (other.created ?? "").localeCompare(one.created ?? ""));
		this.projector.redraw();
	}

	async #save(overwrite = false) {
		const { ask, isAdmin, texts } = this.projector;
		const name = this.#name.trim() || texts.date(new Date());
		await ask("save_backup", { name, overwrite }).then(
			() => {
				this.#name = "";
				this.dialog.tell(notice("status", texts.ui("common.successfully_saved")));
			},
			(error) => {
				if (error.translation_key !== "backup_exists" || !isAdmin) throw error;
				this.dialog.ask(
					texts.own("replace", { name }),
					texts.ui("common.replace"),
					"danger",
					this.#job(() => this.#save(true)),
				);
			},
		);
	}

	/** @type {(from: BackupSource, flags?: object) => Promise<void>} */
	async #restore(from, flags = { dry_run: true }) {
		const { title, ...backup } = from;
		this.#report = { from, ...(await this.projector.ask("restore_backup", { ...backup, ...flags })) };
	}

	/** @param {Summary} backup */
	#preview({ name, source }) {
		const { attributes, call, texts } = this.projector;
		const from = { title: this.#title(name), name };
		if (!source || source === attributes.source) return this.#job(() => this.#restore(from))();
		/** @type {(tries: number) => Promise<void>} It takes a while to switch, and to find the signal. */
		const retry = async (tries) => {
			await sleep(1000);
			await this.#restore(from).catch((error) => {
				if (!tries || !/^backup_(context|condition|empty)/.test(error.translation_key)) throw error;
				return retry(tries - 1);
			});
		};
		const change = this.#job(() => call("select_source", { source }).then(() => retry(SWITCH_TRIES)));
		this.dialog.ask(texts.own("other_input", { source }), texts.own("switch_to", { source }), "filled", change);
	}

	/** @param {string} name */
	async #download(name) {
		const backup = (await this.projector.ask("list_backups", { name })).backups[0]?.backup;
		const href = URL.createObjectURL(new Blob([JSON.stringify(backup, null, 2)], { type: "application/json" }));
		const download = `${this.projector.attributes.friendly_name} ${name}.json`;
		Object.assign(document.createElement("a"), { href, download }).click();
	}

	/** @type {Handler} */
	#upload = ({ target }) => {
		const file = target.files?.[0];
		if (!file) return;
		this.#job(async () => {
			target.value = "";
			if (file.size > LARGEST_FILE) throw Error(this.projector.texts.own("file_too_large"));
			await this.#restore({ title: file.name, backup: await file.text() });
		})();
	};

	/** @param {string} name */
	#title = (name) => (name === UNDO ? this.projector.texts.own("before_restore") : name);

	view() {
		const { entity, phase, texts } = this.projector;
		const status = entity("backup_status");
		const busy = this.#busy || ["saving", "restoring", "comparing"].includes(status?.state ?? "");
		// An automation may have saved one meanwhile.
		if (!busy && status && status.last_changed !== this.#listedAt) {
			this.#listedAt = status.last_changed;
			this.#load();
		}
		const blocked = busy || phase !== "on";
		const progress = { max: 100, value: status?.attributes.progress ?? 0, "aria-label": texts.name("backup_status") };
		return [
			phase !== "on" && notice("status", texts.own("backups_need_power")),
			busy && h("progress", progress),
			this.#report ? this.#reportView(this.#report, blocked) : this.#listView(blocked),
		];
	}

	/** @param {boolean} disabled */
	#listView(disabled) {
		const { ask, isAdmin, texts } = this.projector;
		const label = texts.own("backup_name");
		const form = h(
			"form",
			{
				onsubmit: (event) => {
					event.preventDefault();
					this.#job(() => this.#save())();
				},
			},
			h("input", {
				type: "text",
				"aria-label": label,
				placeholder: label,
				value: this.#name,
				oninput: ({ target }) => {
					this.#name = target.value;
				},
			}),
			button(texts.ui("common.save"), "filled", undefined, { type: "submit", disabled }),
		);
		const items = this.#list?.map((backup) => {
			const { created, damaged, name, skipped, source, unfinished } = backup;
			const title = this.#title(name);
			const facts = [
				created && texts.date(new Date(created)),
				source,
				skipped[0] && texts.own("skipped", { count: skipped.length }),
				damaged && texts.own("damaged"),
				unfinished && texts.own("unfinished"),
			];
			const remove = this.#job(() => ask("delete_backup", { name }));
			const verb = texts.ui("common.delete");
			return line(
				title,
				facts.filter(Boolean).join(" · "),
				button(name === UNDO ? texts.ui("common.undo") : texts.own("restore"), "plain", () => this.#preview(backup), {
					disabled: disabled || damaged,
				}),
				iconButton(texts.ui("common.download"), "download", () => this.dialog.attempt(() => this.#download(name))),
				isAdmin &&
					iconButton(verb, "delete-outline", () =>
						this.dialog.ask(texts.own("delete", { name: title }), verb, "danger", remove),
					),
			);
		});
		const upload = h(
			"menu",
			{},
			button(
				texts.own("from_file"),
				"plain",
				({ currentTarget }) => currentTarget.parentNode?.querySelector("input")?.click(),
				{ disabled },
			),
			h("input", { type: "file", hidden: true, onchange: this.#upload }),
		);
		return h(
			"div",
			{ class: "list" },
			form,
			h("div", {}, items?.length === 0 ? h("small", {}, texts.own("no_backups")) : items),
			upload,
		);
	}

	/** @type {(report: RestoreReport, blocked: boolean) => View} */
	#reportView(report, blocked) {
		const { changed, dry_run: preview, failed, from, needs_confirm: confirm, needs_other_unit: foreign, note } = report;
		const { isAdmin, texts } = this.projector;
		const back = () => {
			this.#report = undefined;
			this.dialog.tell();
		};
		/** @type {(key: string, flags: Values) => View} */
		const restore = (key, flags) =>
			button(
				texts.own(key),
				flags.confirm ? "danger" : "filled",
				this.#job(() => this.#restore(from, flags)),
				{
					disabled: blocked || (flags.confirm && !isAdmin),
				},
			);
		const lines = [...failed, ...changed].map(({ setting, arguments: given, under, before, after, reason }) => {
			const outcome = reason ? texts.own("not_restored") : texts.difference(setting, before, after);
			return line(texts.name(setting), texts.value("", { ...given, ...under }), h("p", {}, outcome));
		});
		const key = preview ? (lines[0] ? "would_change" : "no_change") : failed[0] ? "partly_restored" : "restored";
		return h(
			"div",
			{ key, class: "list" },
			h("h3", { tabindex: -1, created: (heading) => heading.focus() }, texts.own(key, { name: from.title })),
			preview && confirm && notice("alert", texts.own("service_data")),
			preview &&
				foreign &&
				notice("alert", texts.own("other_unit"), restore("restore_all", { confirm: true, other_unit: true })),
			note && notice("status", note),
			lines,
			h(
				"menu",
				{},
				button(texts.ui("common.back"), "plain", back),
				preview && changed[0] && restore("restore", { confirm }),
			),
		);
	}
}
