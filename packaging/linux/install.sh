#!/bin/sh
# Add the pfleet in this folder to this user's menu, and let it open .pfleet files. The folder stays where it is.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/256x256/apps"
cp "$here/pfleet.png" "$data/icons/hicolor/256x256/apps/"
cp "$here/pfleet.xml" "$data/mime/packages/"
program=$(printf '%s' "$here/pfleet" | sed 's/[\\"`$]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
{ grep -v '^Exec=' "$here/pfleet.desktop"; printf 'Exec="%s" %%f\n' "$program"; } >"$data/applications/pfleet.desktop"
if command -v update-mime-database >/dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database >/dev/null; then update-desktop-database "$data/applications"; fi
echo "pfleet is in your menu."
