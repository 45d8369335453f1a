package sheets.java.bind.source;

import sheets.java.project.JavaFileInfo;

/** One part of one version of a file. */
public record JavaMemberInFile(JavaFileInfo file, int part) {}
