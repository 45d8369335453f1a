package sheets.core.model;

import java.nio.charset.Charset;

/** How a file is encoded. {@code lineEnd} is its most common line end, as the actual characters. */
public record FileFormat(Charset charset, boolean byteOrderMark, String lineEnd) {}
