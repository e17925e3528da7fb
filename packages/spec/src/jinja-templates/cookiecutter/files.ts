/** Renders the project folder of a cookiecutter template. */
import { posix } from "node:path";
import { type Dict, type Environment, isTrue, str, type Value } from "@treeform/jinja";
import { badTemplate } from "../errors.ts";
import { type Child, isTextWithTag, type TemplateFolder, textIn } from "../folder.ts";
import { Output } from "../output.ts";
import { listIn } from "../settings.ts";
import { fnmatcher } from "../wildcards.ts";

/** cookiecutter copies a file with one of these endings, whatever is in it. */
const BINARY_ENDINGS = new Set(
  `3ds 7z aac accdb aif aiff alac ape arrow avi avif avro bin blend bmp bz2 cab class com cr2 cr3 dae db dbf dll dmg dng doc
  docx dwf dwg dxb eot epub exe fbx fit fits flac flv fw gba gif glb gz hdf5 heic heif ico img iso jar jfif jp2 jpeg jpg jxl
  lz lz4 lzma m4a m4v mat mdb mid midi mkv mobi mov mp3 mp4 mpeg mpg msi n64 nds nef nes npy npz o odt ogg ogv opus orf otf
  pages pak parquet pcap pcapng pdf png ppt pptx psd pyc pyo qcow2 rar raw rom sav sfc shp shx smc so sqlite sqlite3 step stl
  stp tar tif tiff ttc ttf usdz vdi vhd vmdk wasm wav webm webp wma wmv woff woff2 xcf xls xlsx xz z zip zst`.split(
    /\s+/,
  ),
);

/** cookiecutter reads this much to find a file's line endings. */
const SAMPLE_BYTES = 8192;

function lineEndingIn(bytes: Buffer): string {
  const sample = bytes.toString("latin1", 0, Math.max(SAMPLE_BYTES, bytes.indexOf("\n") + 1));
  if (/\r(?!\n|$)/.test(sample) || (sample.endsWith("\r") && sample.length === bytes.length)) return "\r";
  return sample.includes("\r\n") && !/(?<!\r)\n/.test(sample) ? "\r\n" : "\n";
}

const USES_VARIABLE = /\{[{%][^{}]{0,200}\bcookiecutter\b/;

export function renderFiles(
  folder: TemplateFolder,
  top: string,
  environment: Environment,
  config: Dict,
  context: ReadonlyMap<string, Value>,
): Output {
  const output = new Output();
  const isCopyOnly = fnmatcher(listIn(config, "_copy_without_render").map(str));
  const fixedEnding = config.get("_new_lines") ?? null;

  const copyAll = (from: Child, to: string): void => {
    if (from.type !== "dir") {
      output.file(to, from.path, folder.read(from));
      return;
    }
    folder.checkForCircle(from);
    output.folder(to, from.path, folder.modeOf(from));
    for (const child of folder.list(from.path)) copyAll(child, `${to}/${child.name}`);
  };

  const renderFile = (file: Child, to: string): void => {
    const content = folder.read(file);
    const isBinary = BINARY_ENDINGS.has(posix.extname(file.name).slice(1).toLowerCase());
    const text = isBinary || content.bytes.includes(0) ? undefined : textIn(content.bytes);
    if (text === undefined) {
      if (!isBinary && isTextWithTag(content.bytes, USES_VARIABLE)) output.unrendered.add(file.path);
      output.file(to, file.path, content);
      return;
    }
    const ending = isTrue(fixedEnding) ? str(fixedEnding) : lineEndingIn(content.bytes);
    const rendered = environment.render(file.path, text, context);
    output.file(to, file.path, {
      ...content,
      bytes: Buffer.from(ending === "\n" ? rendered : rendered.replaceAll("\n", ending)),
    });
  };

  const visit = (from: string, to: string): void => {
    for (const child of folder.list(from)) {
      const name = environment.render(child.path, child.name, context);
      const path = posix.join(to, `./${name}`);
      if (name === "" && child.type === "dir") {
        badTemplate(
          `the name of the folder "${child.path}" is empty when it is rendered`,
          "Give the variables in it other values.",
        );
      }
      if (name === "" || (name.endsWith("/") && child.type !== "dir")) continue;
      if (isCopyOnly(posix.relative(top, child.path))) copyAll(child, path);
      else if (child.type !== "dir") renderFile(child, path);
      else {
        output.folder(path, child.path, folder.modeOf(child));
        if (!child.isLink) visit(child.path, path);
      }
    }
  };

  visit(top, ".");
  return output;
}
