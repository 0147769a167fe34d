export { classNameFromFile, findComponentClass, findComponentClasses } from "./component-class.js";
export { createCache, type Cache, type Module } from "./modules.js";
export { Project, type Definition, type Origin } from "./project.js";
