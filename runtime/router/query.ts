/** The parts of a query, less the name of an action. A document that answered a form has one in its address. */
export const ownQuery = (search: string): string[] => partsOf(search).filter((part) => !namesAction(part));

export const partsOf = (search: string): string[] => search.slice(1).split("&").filter(Boolean);

export const namesAction = (part: string): boolean => /^(\/|%2F)/i.test(part);
