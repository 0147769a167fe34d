import { dirname } from "node:path";
import type { LanguageServer, LanguageServerProject } from "@volar/language-server";
import ts from "typescript";
import { isFile } from "../adapter/files.js";
import { isWithin } from "../adapter/folders.js";
import { BuildError } from "../adapter/report.js";
import { FolderWatcher } from "../check/watch.js";
import { Files } from "./files.js";
import { Project, type Root } from "./project.js";

/** The nearest folder, at or above one, that has such a file. */
export function folderWith(name: string, from: string): string | undefined {
  const file = ts.findConfigFile(from, isFile, name);
  return file && dirname(file);
}

/** Gives each document its project. It watches the disk itself, since not every editor does. */
export function createWorkspace(server: LanguageServer): LanguageServerProject {
  const files = new Files(server.documents);
  const projects = new Map<string, Project>();
  const watcher = new FolderWatcher(() => {
    files.noteDiskChange();
    server.languageFeatures.requestRefresh(false);
  });
  const said = new Set<string>();
  const sayOnce = (message: string): void => {
    if (!said.has(message)) server.connection.window.showErrorMessage(message);
    said.add(message);
  };

  function watchFolder(folder: string): void {
    try {
      watcher.add(folder);
    } catch (error) {
      sayOnce(`Changes on the disk may be missed: a folder cannot be watched (${(error as { code?: string }).code}).`);
    }
  }

  function rootOf(file: string): Root {
    const from = dirname(file);
    const opened = server.workspaceFolders.all.map((uri) => files.nameOf(uri)).find((each) => isWithin(each, file));
    const folder =
      folderWith("tsconfig.json", from) ??
      folderWith("package.json", from) ??
      folderWith("prism.config.json", from) ??
      opened;
    return { folder: folder ?? from, isListed: folder !== undefined };
  }

  return {
    setup() {},
    getLanguageService(uri) {
      const root = uri.scheme === "file" ? rootOf(files.nameOf(uri)) : { folder: process.cwd(), isListed: false };
      const key = JSON.stringify(root);
      try {
        if (!projects.has(key)) projects.set(key, new Project(root, { server, files, watchFolder, rootOf }));
        projects.get(key)!.update();
      } catch (error) {
        if (error instanceof BuildError) sayOnce(error.message);
        throw error;
      }
      return projects.get(key)!.service;
    },
    getExistingLanguageServices() {
      for (const project of projects.values()) project.update();
      return [...projects.values()].map(({ service }) => service);
    },
    reload() {
      for (const { service } of projects.values()) service.dispose();
      projects.clear();
      watcher.close();
    },
  };
}
