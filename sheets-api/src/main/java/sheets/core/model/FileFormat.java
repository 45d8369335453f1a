package sheets.core.model;

import java.nio.charset.Charset;

/**
 * How a file is saved.
 *
 * @param lineEnd the commonest of its line ends, as the characters themselves
 */
public record FileFormat(Charset charset, boolean byteOrderMark, String lineEnd) {}
