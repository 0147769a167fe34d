// Types only: the compiler reads these decorators and removes them, with their imports.

/** Loose enough to pass as a standard decorator and as an experimental one. */
export type Decorator = (target: unknown, ...rest: unknown[]) => void;

/** A data field, written as a bare name or as a string. */
type Field = unknown;

type ComponentClass = abstract new () => { data: object };

/** The element's tag. Without it, the tag is the class name in kebab case. */
export declare function TagName(tag: `${string}-${string}`): Decorator;
/** Values for the fields that are not given, fresh for each instance. */
export declare function Default(data: object): Decorator;
/** Makes fields typed, observed attributes and properties too. */
export declare function Attributes(...fields: Field[]): Decorator;
/** Puts the content and the styles in a shadow root. */
export declare const Shadow: Decorator;
/** Renders once, with no bindings and nothing carried. */
export declare const Passive: Decorator;
/** In a sealed app, lets any script create the component and use its data. */
export declare const Open: Decorator;
/** Always sends these fields to the browser, whatever the markup holds. */
export declare function Carry(...fields: Field[]): Decorator;
/** In the template, these names are the module's and not data. */
export declare function Globals(...names: unknown[]): Decorator;
/** Globals of the browser's, written `user as User`. The server takes them from `context.globals`. */
export declare function ClientGlobals(...names: unknown[]): Decorator;
/** Makes the component a page. `"*"` is the not-found page. */
export declare function Page(...patterns: string[]): Decorator;
/** Makes the component a layout, which shows a page in its slot and survives navigation. */
export declare const Layout: Decorator;
/** The layout that this page or layout goes in. */
export declare function UseLayout(layout: ComponentClass): Decorator;
/** Makes the component the page for errors. It gets `{ status, message }`. */
export declare const ErrorPage: Decorator;
/** On `load`, of a page or a layout: it runs only on the server, and the browser fetches the page as HTML. */
export declare const Server: Decorator;
/** On a method of a page or a layout: it runs on the server, for a `<form #action>` that names it. */
export declare const Action: Decorator;
/** The page's title, as a template expression. */
export declare function Title(title: unknown): Decorator;
/** The page's plain, Open Graph and Twitter tags, as template expressions. */
export declare function Metadata(metadata: Record<string, unknown>): Decorator;
/** The server renders from `@Default` alone. */
export declare const NoSSRData: Decorator;
/** The browser fetches the content as HTML, and again when a parameter changes. */
export declare function RenderFromEndpoint(pattern: string): Decorator;
/** The initial buffer size in Rust output. */
export declare function WithCapacity(bytes: number): Decorator;
/** The components that may appear in `#markup`. */
export declare function Markup(...components: ComponentClass[]): Decorator;
/** Calls the method with the new value after a field changes. */
export declare function onSet(...fields: Field[]): Decorator;
/** Calls the method once, at hydration, for the field's value. */
export declare function onGet(...fields: Field[]): Decorator;
/** Rust text that replaces a function, or annotates an interface or one of its members. */
export declare function useRustStatement(rust: string): Decorator;
