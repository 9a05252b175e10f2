// Errors in the user's language, and in words that fit a card.

import { DOMAIN } from "./domain.js";

const CONNECTION_LOST = 3;

/** The card's own text, for each error whose message is written for an action's caller. */
const OWN_TEXTS = {
	bad_backup: ["backup_bad_line", "backup_indent", "backup_malformed", "backup_not_yaml", "backup_repeated"],
	bad_text: ["bad_text"],
	bad_value: [
		"missing_argument",
		"missing_value",
		"needs_confirmation",
		"needs_fields",
		"option_refused",
		"read_only",
		"setup_refused",
		"unknown_argument",
		"unknown_field",
		"unknown_key",
		"unknown_option",
		"unknown_setting",
		"unknown_source",
	],
	cancelled: ["backup_cancelled"],
	gone: ["unknown_backup", "unknown_version"],
	name_taken: ["backup_exists"],
	needs_confirmation: ["backup_needs_confirmation"],
	needs_signal: ["backup_condition"],
	not_restored: ["restore_incomplete"],
	store_full: ["backup_store_full"],
	switched_off: ["switched_off"],
	warming_up: ["warming_up"],
};

/** The reasons for a failed request that can be told from its setting alone. */
const PLAIN_REASONS = [
	"did_not_start",
	"did_not_wake",
	"expired",
	"mains_cut",
	"not_now",
	"still_cooling",
	"still_on",
	"turned_off",
];

/** @param {string} words */
const fold = (words) => words.toLowerCase().replace(/[^a-z0-9]/g, "");

/** @type {(words: string, keys: string[]) => string | undefined} */
const findKey = (words, keys) => keys.find((key) => fold(key) === fold(words));

/**
 * The integration names settings and options in English, and the card knows their translations.
 * @type {(texts: Texts, english: Record<string, string>) => Record<string, string>}
 */
function translatePlaceholders(texts, english) {
	const rows = texts.source.table?.settings ?? {};
	const keys = Object.values(rows).reduce((all, row) => all.concat(Object.keys(row.fields ?? {})), Object.keys(rows));
	const translated = { ...english };
	for (const name of ["setting", "settings", "parent"]) {
		const names = english[name]?.split(", ").map((words) => texts.name(findKey(words, keys) ?? words));
		if (names) translated[name] = names.join(", ");
	}
	const setting = findKey(english.parent ?? english.setting ?? "", keys) ?? "";
	for (const name of ["found", "wanted", "value"]) {
		const words = english[name] ?? "";
		const option = findKey(words, rows[setting]?.options ?? []);
		if (option) translated[name] = texts.value(setting, option);
		else if (/^(True|False)$/.test(words)) translated[name] = texts.value(setting, words === "True");
		// A record is spelt out with its raw keys, and its row shows it anyway.
		else if (words.startsWith("{")) translated[name] = "…";
	}
	if (english.astray) translated.astray = texts.own("astray");
	return translated;
}

/** @type {(texts: Texts, error: Failure, fallback?: string) => string} */
export function describeError(texts, error, fallback = texts.own("error_other")) {
	if (error.cardText) return texts.own(error.cardText);
	if (error.code === "unauthorized" || error.message === "Unauthorized") return texts.own("error_unauthorized");
	if (error.error?.code === CONNECTION_LOST) return texts.own("error_connection");
	const key = error.translation_key ?? "";
	const values = translatePlaceholders(texts, error.translation_placeholders ?? {});
	const [ownText] = Object.entries(OWN_TEXTS).find(([, keys]) => keys.includes(key)) ?? [];
	if (ownText) return texts.own(`error_${ownText}`, values);
	const isOurs = (error.translation_domain ?? DOMAIN) === DOMAIN;
	const message = isOurs && texts.source.hass.localize(`component.${DOMAIN}.exceptions.${key}.message`, values);
	return message || fallback;
}

/** @type {(texts: Texts, failure: FailedRequest) => string} */
export function describeFailedRequest(texts, failure) {
	const { entity_id: id, reason, setting } = failure;
	const projector = texts.source.hass.states[id]?.attributes.friendly_name ?? "";
	if (!PLAIN_REASONS.includes(reason)) return texts.own("not_done", { projector, change: texts.change(failure) });
	const placeholders = { projector, setting };
	return describeError(texts, { translation_key: reason, translation_placeholders: placeholders });
}
