"""Checks that the packed files need each other's exact version, and do not say where they were built.

    python3 .ci/check_packages.py FEED ROOT
"""
import re
import sys
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree


def loose_dependencies(nuspec: bytes) -> Iterator[str]:
    root = ElementTree.fromstring(nuspec)
    exact = f"[{root.findtext('.//{*}version')}]"
    for dependency in root.iterfind(".//{*}dependency"):
        name, version = dependency.attrib["id"], dependency.attrib["version"]
        if name.split(".")[0] == "Ikg" and version != exact:
            yield f"accepts {name} {version}, and not only {exact}"


def embedded_symbols(assembly: bytes) -> Iterator[bytes]:
    """They are deflated, after a signature and their length."""
    for signature in re.finditer(b"MPDB", assembly):
        try:
            yield zlib.decompressobj(-zlib.MAX_WBITS).decompress(assembly[signature.end() + 4:])
        except zlib.error:
            pass  # The four letters were there by chance.


def spellings(root: Path) -> list[bytes]:
    """As text, as a string literal, and as the symbols keep a path: each folder's name after its length."""
    sources = [root / folder for folder in ("src", "plugins", "generators", "artifacts")]
    return [spelling for source in sources for spelling in (
        f"{source}/".encode(),
        f"{source}/".encode("utf-16-le"),
        b"".join(bytes([len(name)]) + name for name in map(str.encode, source.parts[1:])))]


def faults(package: zipfile.ZipFile, root: Path) -> Iterator[str]:
    for name in package.namelist():
        content = package.read(name)
        if name.endswith(".nuspec"):
            yield from loose_dependencies(content)
        elif Path(name).name.startswith("Ikg"):
            if any(path in part for part in (content, *embedded_symbols(content)) for path in spellings(root)):
                yield f"{name} holds the path {root}"


if __name__ == "__main__":
    packages = sorted(Path(sys.argv[1]).glob("*.nupkg"))
    found = [f"{file.name}: {fault}" for file in packages for fault in faults(zipfile.ZipFile(file), Path(sys.argv[2]))]
    if found or not packages:
        sys.exit("\n".join(found) or "There is no package to check.")
    print(f"{len(packages)} packages are pinned to each other, and hold no path of this machine.")
