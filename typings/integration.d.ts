// What the integration's actions and websocket commands send to the cards.

type Value = boolean | number | string | null | undefined | Value[] | { [key: string]: Value };
type Values = Record<string, Value>;

interface Change {
	setting: string;
	value: Value;
}

interface FailedRequest extends Change {
	entity_id: string;
	reason: string;
}

interface Row {
	kind: string;
	section?: string;
	same_as?: string;
	readable?: boolean;
	writable?: boolean;
	guarded?: boolean;
	unconfirmed?: boolean;
	options?: string[];
	minimum?: number;
	maximum?: number;
	range_guessed?: boolean;
	step?: number;
	unit?: string;
	fields?: Record<string, Row>;
	arguments?: Record<string, Row>;
}

interface Table {
	settings: Record<string, Row>;
	keys: string[];
	input_names?: Record<string, string>;
	locked: { settings: string[]; keys: string[]; restore: boolean };
}

interface Move {
	start: number;
	present: number;
	goal: number;
}

interface Status {
	silent?: boolean;
	commands?: number;
	moves?: Record<string, Move>;
	automatic_backups?: boolean;
	outage?: Failure;
	failed_restore?: Failure & { at: string };
}

interface Summary {
	name: string;
	created: string | null;
	context: { input?: string };
	everything: boolean;
	inputs?: { input?: string }[];
	skipped: { setting: string }[];
	skipped_inputs?: { input: string }[];
	versions: { version: number; created: string | null }[];
	backup?: object;
	damaged: boolean;
	unfinished: boolean;
}

interface Difference {
	setting: string;
	field?: string;
	input?: string | null;
	mode?: string | null;
	arguments?: Values;
	under?: Values;
	before?: Value;
	after?: Value;
	maybe?: boolean;
	reason?: string;
}

/** A stored backup by its name, or the text of a file. */
type BackupSource = { name: string; version?: number; from_projector?: string } | { backup: string };

interface RestoreReport {
	dry_run: boolean;
	changed: Difference[];
	failed: Difference[];
	needs_confirm: boolean;
	needs_other_unit: boolean;
	permanent_with?: string;
}

interface Compared {
	differences: Difference[];
	not_compared: object[];
}

interface Responses {
	set_setting: undefined;
	list_backups: { backups: Summary[] };
	save_backup: Summary;
	restore_backup: RestoreReport;
	compare_backups: Compared;
	delete_backup: undefined;
}
