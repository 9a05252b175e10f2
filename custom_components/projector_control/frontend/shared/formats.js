// Dates and files, which only the dialog, the alerts and the overview need.

/** @type {(hass: Hass, moment: string | Date) => string} */
export function formatDate({ config, locale }, moment) {
	const date = new Date(moment);
	if (Number.isNaN(date.getTime())) return "";
	return date.toLocaleString(locale.language, {
		dateStyle: "medium",
		timeStyle: "short",
		hourCycle: locale.time_format === "24" ? "h23" : locale.time_format === "12" ? "h12" : undefined,
		timeZone: locale.time_zone === "server" ? config.time_zone : undefined,
	});
}

// Safari reads the file only after the click has returned.
const KEEP_FILE_MS = 60_000;

/** @type {(name: string, type: string, text: string) => void} */
export function download(name, type, text) {
	const href = URL.createObjectURL(new Blob([text], { type }));
	Object.assign(document.createElement("a"), { href, download: name }).click();
	setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_MS);
}
