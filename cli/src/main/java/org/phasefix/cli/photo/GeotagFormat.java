package org.phasefix.cli.photo;

import java.io.IOException;
import java.util.Locale;
import org.phasefix.gnss.LocalFrame;
import org.phasefix.io.output.Heights;
import org.phasefix.io.output.LocalCovariance;
import org.phasefix.rtk.Solution;

/** The files of camera positions that photogrammetry programs read. The angles that two of them need are zero. */
enum GeotagFormat {
    OPEN_DRONE_MAP("_geo", ".txt", "EPSG:4326\n", "%1$s %3$.9f %2$.9f %4$.4f 0 0 0 %5$.4f %6$.4f\n", "\\S+"),
    METASHAPE(
            "_metashape",
            ".csv",
            "#label,longitude,latitude,altitude,accuracy_longitude,accuracy_latitude,accuracy_altitude\n",
            "%1$s,%3$.9f,%2$.9f,%4$.4f,%5$.4f,%5$.4f,%6$.4f\n",
            "[^-+=@,;\"][^,;\"]*"),
    PIX4D("_pix4d", ".csv", "", "%1$s,%2$.9f,%3$.9f,%4$.4f,0,0,0,%5$.4f,%6$.4f\n", "[^-+=@,;\"][^,;\"]*");

    final String tag;
    final String extension;
    final String heading;
    private final String row;
    private final String names;

    GeotagFormat(String tag, String extension, String heading, String row, String names) {
        this.tag = tag;
        this.extension = extension;
        this.heading = heading;
        this.row = row;
        this.names = names;
    }

    /** None of them has quotes, and a name that was changed would find no photo. */
    boolean canHold(String name) {
        return name.matches(names) && name.matches("(?![# ])\\P{Cntrl}+");
    }

    /** The horizontal accuracy is the larger of the two standard deviations. */
    String row(String name, Solution solution, Heights heights) throws IOException {
        LocalFrame frame = new LocalFrame().moveTo(solution.position());
        LocalCovariance covariance = new LocalCovariance().load(solution, false, frame);
        return String.format(
                Locale.ROOT,
                row,
                name,
                Math.toDegrees(frame.latitude()),
                Math.toDegrees(frame.longitude()),
                heights.of(frame),
                Math.max(covariance.root(0, 0), covariance.root(1, 1)),
                covariance.root(2, 2));
    }
}
