package sheets.ui.editor.transfer;

import java.awt.Point;
import java.util.List;
import sheets.core.model.FragmentId;

/** A view of a tab, such as a graph, that accepts dropped fragments. */
public interface FragmentDropTarget {
    void drop(List<FragmentId> fragments, Point onScreen);
}
