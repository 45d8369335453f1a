package sheets.ui.transfer;

import java.awt.Point;
import java.util.List;
import sheets.core.model.FragmentId;

/** A form of a tab that takes the fragments which are let go over it. */
public interface FragmentDrop {
    void drop(List<FragmentId> fragments, Point onScreen);
}
