package org.phasefix.cli.photo;

import com.drew.imaging.jpeg.JpegProcessingException;
import com.drew.imaging.jpeg.JpegSegmentReader;
import com.drew.imaging.jpeg.JpegSegmentType;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifReader;
import com.drew.metadata.exif.ExifSubIFDDirectory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.phasefix.gnss.GpsTime;
import org.phasefix.io.text.BadRecord;
import org.phasefix.io.text.Calendar;

/**
 * A JPEG file, and when its camera's own clock says that it was taken.
 *
 * @param isFine whether that has fractions of a second; otherwise it is the middle of the second
 */
record Photo(String name, long time, boolean isFine) {
    /** Returns nothing for a file that cannot be read, or has no time in its EXIF. */
    static Optional<Photo> read(Path file) {
        Metadata metadata = new Metadata();
        try {
            Iterable<byte[]> segments = JpegSegmentReader.readSegments(file.toFile(), List.of(JpegSegmentType.APP1))
                    .getSegments(JpegSegmentType.APP1);
            new ExifReader().readJpegSegments(segments, metadata, JpegSegmentType.APP1);
            for (ExifSubIFDDirectory exif : metadata.getDirectoriesOfType(ExifSubIFDDirectory.class)) {
                String date = exif.getString(ExifDirectoryBase.TAG_DATETIME_ORIGINAL);
                if (date != null) {
                    String digits = exif.getString(ExifDirectoryBase.TAG_SUBSECOND_TIME_ORIGINAL);
                    return Optional.of(of(
                            file, date, Objects.requireNonNullElse(digits, "").strip()));
                }
            }
            return Optional.empty();
        } catch (IOException | JpegProcessingException | BadRecord | RuntimeException | LinkageError unreadable) {
            return Optional.empty();
        }
    }

    /** A camera that keeps no fractions may write zeros for them. */
    private static Photo of(Path file, String date, String digits) throws BadRecord {
        long second = Calendar.parse(date.strip().replaceFirst("^(\\d{4}):(\\d\\d):", "$1/$2/"));
        boolean isFine = digits.matches("(?!0+$)\\d+");
        return new Photo(
                String.valueOf(file.getFileName()),
                second + GpsTime.nanos(isFine ? Double.parseDouble("0." + digits) : 0.5),
                isFine);
    }
}
