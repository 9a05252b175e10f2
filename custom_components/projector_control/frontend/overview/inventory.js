// The inventory, as a CSV file.

import { DOMAIN } from "../shared/domain.js";
import { download } from "../shared/formats.js";

// Without it, Excel does not read the file as UTF-8.
const BYTE_ORDER_MARK = "\ufeff";

/** The texts that a spreadsheet would run as a formula, or change into a number or a date. */
const NOT_LEFT_AS_TEXT = [
	/^[\s\p{C}]*[=+\-@＝＋－＠]/u,
	/^[\t\r\n]/,
	/^(0\d+|\d{12,})$/,
	/^\d+([.,]\d+)?e[+-]?\d+$/i,
	/^\d*[.,/:-]\d+([.,/:-]\d+)?%?$/,
	/^(true|false)$/i,
];

/** @param {string | number | null | undefined} value */
function cell(value) {
	if (typeof value !== "string") return value ?? "";
	const text = NOT_LEFT_AS_TEXT.some((pattern) => pattern.test(value)) ? `'${value}` : value;
	// Where the separator is a semicolon, a spreadsheet ignores the quotes and starts a cell after each one.
	return `"${text.replace(/([;\t\r\n])(?=[\s"]*[=+\-@])/g, "$1'").replaceAll('"', '""')}"`;
}

/** @type {(texts: Texts, projectors: Facts[]) => Promise<void>} */
export async function downloadInventory(texts, projectors) {
	const addresses = await texts.source.hass.callWS({ type: `${DOMAIN}/addresses` });
	/** @type {Record<string, (projector: Facts) => string | number | null | undefined>} */
	const columns = {
		name: ({ name }) => name,
		room: ({ room }) => room,
		maker: ({ device }) => device.manufacturer,
		model: ({ device }) => device.model,
		serial_number: ({ device }) => device.serial_number,
		address: ({ id }) => addresses[id],
		firmware: ({ device }) => device.sw_version,
		power: ({ power }) => power,
		input: ({ input }) => input,
		faults: ({ faults }) => faults,
		lamp: ({ lamp }) => lamp,
		filter: ({ filter }) => filter,
	};
	const head = Object.keys(columns).map((column) => texts.own(`column_${column}`));
	const rows = projectors.map((projector) => Object.values(columns).map((read) => read(projector)));
	const lines = [head, ...rows].map((row) => `${row.map(cell).join(",")}\r\n`);
	download(`${texts.own("overview_title")}.csv`, "text/csv", BYTE_ORDER_MARK + lines.join(""));
}
