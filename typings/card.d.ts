// The cards' own types.

type Alerts = typeof import("../custom_components/projector_control/frontend/face/alerts.js").alerts;
type Backups = import("../custom_components/projector_control/frontend/backups/backups.js").Backups;
type Dialog = import("../custom_components/projector_control/frontend/dialog/dialog.js").Dialog;
type Projector = import("../custom_components/projector_control/frontend/face/projector.js").Projector;
type Readings = import("../custom_components/projector_control/frontend/settings/readings.js").Readings;
type Texts = import("../custom_components/projector_control/frontend/shared/texts.js").Texts;

type Config = Record<string, unknown>;
type Work = () => Promise<unknown>;
type Call<Result> = (action: string, data?: object, entityId?: string) => Promise<Result>;
type Ask = <Name extends keyof Responses>(
	projector: { hass: Hass; id: string },
	action: Name,
	data?: object,
) => Promise<Responses[Name]>;

/** The code of a card, to which its element passes all that Home Assistant tells it. */
interface Card {
	size: number;
	configure(config: Config): void;
	update(hass: Hass): void;
	/** Its element has left the page. */
	leave(): void;
}

type CardClass = new (host: HTMLElement, root: Element) => Card;

// Drawing

/** An element as it should be. */
interface View {
	tag: string;
	props: Props;
	children: Child[];
}

type Child = View | string | false | null | undefined;
type Children = (Child | Child[])[];
type Handler = (event: PointerEvent & { target: HTMLInputElement; currentTarget: HTMLElement }) => unknown;

/** Attributes and handlers. An element is kept while its tag and its `key` stay the same. */
interface Props {
	key?: string;
	created?(element: HTMLDialogElement): void;
	[handler: `on${string}`]: Handler | undefined;
	[attribute: string]: unknown;
}

type Describe = (tag: string, props?: Props, ...children: Children) => View;
type Button = (label: Child | Child[], lookOrIcon: string, onclick?: Handler, props?: Props) => View;
type Notice = (role: "alert" | "status", text: string, ...actions: Child[]) => View;
type Line = (name: string, note: Child, ...rest: Children) => View;

/** What a control shows, and where its changes go. */
interface Field {
	label: string;
	value: Value;
	disabled?: boolean;
	send(value: Value): unknown;
	redraw(): void;
}

// The face

/** What the parts of the face need to know of the card. */
interface Face {
	shows(part: string): boolean;
	/** The dialog's tabs that this user gets. */
	tabs: string[];
	isLit: boolean;
	open(tab: string, tap: MouseEvent): void;
	moreInfo(): void;
}

type Part = (projector: Projector, face: Face) => Child;

/** A press of a finger or of the mouse, from where it began. */
interface Gesture {
	x: number;
	y: number;
	isDown: boolean;
	/** It has become a hold or a drag. */
	hasActed: boolean;
}

// The dialog

interface Opening {
	tabs: string[];
	tab: string;
	tap: MouseEvent;
}

/** Only its `body` scrolls. */
interface Page {
	view(): { top?: Child; body?: Child[]; bottom?: Child };
	close?(): void;
}

type Control = (field: Field, row: Row, more: { options: string[][]; texts: Texts }) => View;

/** What one control changes: a setting, or one field of it. */
interface Target {
	key: string;
	field?: string;
	label: string;
	row: Row;
}

interface LastChange {
	target: Target;
	place: string;
	before: Value;
	/** What was last written, and where that came to rest. */
	outcomes: Value[];
}

// The overview

interface Member {
	/** Its media player. */
	id: string;
	device: Device;
	room: string;
	/** Its other entities, by their keys. */
	ids: Record<string, string>;
}

type Column = "name" | "room" | "power" | "input" | "faults" | "lamp" | "filter";

/** A projector's row. */
interface Facts {
	id: string;
	device: Device;
	phase: string;
	name: string;
	room: string;
	power: string;
	input: string;
	faults: string;
	lamp?: number;
	filter?: number;
}
