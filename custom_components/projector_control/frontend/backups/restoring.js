// A preview of what a restore would change, the restore itself, and what came of it.

import { ask, isAdmin } from "../dialog/parts.js";
import { dismissFailedRestore } from "../face/alerts.js";
import { h } from "../shared/dom.js";
import { notice } from "../shared/notice.js";
import { button } from "../shared/widgets.js";
import { differenceLine, heading } from "./words.js";

// These say what is wrong with a file that is a backup. Any other bad value shows that it is none.
const ABOUT_A_WHOLE_BACKUP = ["backup_format", "backup_model"];

/**
 * Open the preview. For a backup of another input, first offer to switch to that.
 * @type {(tab: Backups, title: string, source: BackupSource, backup?: Summary) => void}
 */
export function previewRestore(tab, title, source, backup) {
	const { attributes, call, texts } = tab.projector;
	const restoring = new Restoring(tab, title, source);
	const input = backup?.context.input;
	const name = texts.value("input", input);
	if (!input || name === attributes.source) {
		tab.run(() => restoring.preview());
		return;
	}
	const switchAndPreview = () => tab.run(() => call("select_source", { source: name }).then(() => restoring.preview()));
	const [question, verb] = ["other_input", "switch_to"].map((key) => texts.own(key, { source: name }));
	tab.dialog.ask(question ?? "", verb ?? "", "filled", switchAndPreview);
}

class Restoring {
	/** @type {RestoreReport | undefined} */
	#report;
	/** The picture that the preview was made for. */
	#previewOf = "";

	/** @param {Backups} tab @param {string} title @param {BackupSource} source */
	constructor(tab, title, source) {
		this.tab = tab;
		this.projector = tab.projector;
		this.title = title;
		this.source = source;
	}

	/** @returns A text that changes with anything that the card can see of the picture. */
	#picture() {
		const { entity, table } = this.projector;
		const writable = Object.entries(table?.settings ?? {}).filter(([, row]) => row.writable);
		return [this.tab.picture, ...writable.map(([key]) => entity(key)?.state)].join();
	}

	async preview() {
		try {
			this.#report = await ask(this.projector, "restore_backup", { ...this.source, dry_run: true });
		} catch (error) {
			const { code, translation_key: key = "" } = /** @type {Failure} */ (error);
			const isNoBackup =
				"backup" in this.source && code === "service_validation_error" && !ABOUT_A_WHOLE_BACKUP.includes(key);
			this.tab.show();
			throw isNoBackup ? { cardText: "error_bad_backup" } : error;
		}
		this.#previewOf = this.#picture();
		this.tab.show(this);
	}

	/** @param {Values} flags If the dialog has been closed meanwhile, the card's face tells of a failure. */
	async #restore(flags) {
		const { projector, tab } = this;
		try {
			this.#report = await ask(projector, "restore_backup", { ...this.source, ...flags });
			const failure = projector.status.failed_restore;
			if (failure && tab.dialog.isOpen && !tab.isShowing(this)) tab.dialog.fail(failure);
		} catch (error) {
			tab.show();
			if (tab.dialog.isOpen || !projector.status.failed_restore) throw error;
		} finally {
			if (tab.dialog.isOpen) dismissFailedRestore(projector);
		}
	}

	view() {
		const { tab } = this;
		const { texts } = this.projector;
		const back = button(texts.ui("common.back"), "plain", tab.back);
		const isOutdated = this.#report?.dry_run && this.#picture() !== this.#previewOf;
		if (isOutdated && !tab.isBusy) {
			this.#report = undefined;
			queueMicrotask(() => tab.run(() => this.preview()));
		}
		if (!this.#report || isOutdated) {
			return { body: [h("div", { key: "report" }, heading(this.title))], bottom: h("div", { class: "row" }, back) };
		}
		const { changed, dry_run: isPreview, needs_confirm: confirm } = this.#report;
		const restore = isPreview && changed.length > 0 && this.#restoreButton("restore", { confirm });
		return { body: [this.#reportView(this.#report)], bottom: h("div", { class: "row" }, back, restore) };
	}

	/** @type {(text: string, flags: Values) => Child} */
	#restoreButton(text, flags) {
		const restore = () => this.tab.run(() => this.#restore(flags));
		const look = flags.confirm ? "filled danger" : "filled";
		const isAllowed = !flags.confirm || isAdmin(this.projector);
		return isAllowed && button(this.projector.texts.own(text), look, restore, { busy: this.tab.isBlocked });
	}

	/** @param {RestoreReport} report */
	#reportView({ changed, dry_run: isPreview, failed: leftOut, needs_confirm, needs_other_unit, permanent_with }) {
		const { texts } = this.projector;
		const failed = leftOut.filter((each) => each.reason !== "other_unit");
		// A preview cannot look into a mode that is not showing, and so lists all of its values as `maybe`.
		const certain = changed.filter((each) => !(isPreview && each.maybe));
		const hasUnseen = certain.length < changed.length;
		const lines = [...failed, ...certain].map((each) => differenceLine(texts, each));
		const outlook = lines.length > 0 ? "would_change" : hasUnseen ? "no_change_seen" : "no_change";
		const outcome = failed.length > 0 ? "partly_restored" : "restored";
		const withServiceData = this.#restoreButton("restore_all", { confirm: true, other_unit: true });
		return h(
			"div",
			{ key: "report", class: "changes" },
			heading(texts.own(isPreview ? outlook : outcome, { name: this.title })),
			isPreview && needs_confirm && notice("alert", texts.own("service_data")),
			needs_other_unit && notice("status", texts.own("other_unit"), isPreview && withServiceData),
			!isPreview &&
				permanent_with &&
				notice("status", texts.own("not_permanent", { button: permanent_with.toUpperCase() })),
			hasUnseen && notice("status", texts.own("unseen")),
			h("div", {}, lines),
		);
	}
}
