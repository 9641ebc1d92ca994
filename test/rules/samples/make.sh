#!/bin/sh
# Makes the files beside it, with Debian's libimage-exiftool-perl, ffmpeg and qpdf.
set -e
cd "$(dirname "$0")"
rm -f dated.* xmp.jpg
pictures=../../files/pictures

# Half an hour before the new year in Honolulu, which is long after it in most places.
for from in p3.jpg plain.png p3.tiff p3.heic p3.avif; do
  exiftool -q -ExifIFD:DateTimeOriginal='2019:12:31 23:30:00' -ExifIFD:OffsetTimeOriginal=-10:00 \
    -IFD0:ModifyDate='2022:02:02 02:02:02' -o "dated.${from#*.}" "$pictures/$from"
done
exiftool -q -XMP:DateCreated='2019:12:31 23:30:00-10:00' -o xmp.jpg "$pictures/p3.jpg"

# The header is in universal time, and an iPhone also notes the time on its own clock.
film() { ffmpeg -v error -y -f lavfi -i color=red:16x16:d=0.04 -c:v mpeg4 -metadata creation_time=2020-01-01T09:30:00Z "$@"; }
film dated.mp4
film dated.mov
exiftool -q -overwrite_original -Keys:CreationDate='2019:12:31 23:30:00-10:00' dated.mov

bill=$(mktemp)
node --import tsx --input-type=module -e "import { textPdfOf } from '../../harness/documents.ts';
  process.stdout.write(textPdfOf(['Amount due: 12.00']))" > "$bill"
qpdf --encrypt secret owner 256 -- "$bill" locked.pdf
qpdf --encrypt '' owner 256 --print=none --extract=n -- "$bill" restricted.pdf
qpdf --object-streams=generate --linearize "$bill" compact.pdf
rm "$bill"
