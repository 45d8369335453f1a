/**
 * An expert for {@code .palette} files, in which each line is a colour: {@code sky = #2f6feb}. Read {@link
 * PaletteExpert} first.
 *
 * <p><b>Invariant: only the public API.</b>
 */
@NullMarked
package example.palette;

import org.jspecify.annotations.NullMarked;
