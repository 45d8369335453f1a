package sheets.ui.action;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.swing.JMenu;
import javax.swing.JPopupMenu;
import javax.swing.event.MenuEvent;
import javax.swing.event.MenuListener;

/** Builds the menus that {@code menus.txt} lays out. */
public final class Menus {
    private static final Map<String, List<List<String>>> LAYOUT = read();

    private Menus() {}

    public static List<JMenu> bar(Actions actions) {
        return groupsOf("Bar").get(0).stream()
                .map(name -> menu(actions, name.substring(1)))
                .toList();
    }

    public static JPopupMenu forTab(Actions actions) {
        return popup(actions, "Tab");
    }

    public static JPopupMenu forTree(Actions actions) {
        return popup(actions, "Tree");
    }

    public static JPopupMenu forViews(Actions actions) {
        return popup(actions, "Views");
    }

    static JPopupMenu forContext(Actions actions) {
        return popup(actions, "Context");
    }

    private static JPopupMenu popup(Actions actions, String name) {
        var popup = new JPopupMenu();
        fill(popup, actions, name, actions::isPossible);
        return popup;
    }

    /** Filled only while it is open, so that its keys are handled in one place and its items are never out of date. */
    private static JMenu menu(Actions actions, String name) {
        var menu = new JMenu(name.replace('_', ' '));
        menu.setMnemonic(name.charAt(name.equals("Search") ? 2 : 0));
        menu.addMenuListener(new MenuListener() {
            @Override
            public void menuSelected(MenuEvent event) {
                menu.removeAll();
                fill(menu.getPopupMenu(), actions, name, any -> true);
            }

            @Override
            public void menuDeselected(MenuEvent event) {
                menu.removeAll();
            }

            @Override
            public void menuCanceled(MenuEvent event) {
                menu.removeAll();
            }
        });
        return menu;
    }

    private static void fill(JPopupMenu popup, Actions actions, String menu, Predicate<String> listed) {
        for (List<String> group : groupsOf(menu)) {
            List<String> names = group.stream()
                    .filter(name -> name.startsWith(">") || listed.test(name))
                    .toList();
            if (!names.isEmpty() && popup.getComponentCount() > 0) {
                popup.addSeparator();
            }
            names.forEach(name ->
                    popup.add(name.startsWith(">") ? menu(actions, name.substring(1)) : actions.menuItem(name)));
        }
    }

    private static List<List<String>> groupsOf(String menu) {
        return requireNonNull(LAYOUT.get(menu), menu);
    }

    private static Map<String, List<List<String>>> read() {
        Map<String, List<List<String>>> layout = new HashMap<>();
        List<List<String>> groups = new ArrayList<>();
        try (InputStream in = requireNonNull(Menus.class.getResourceAsStream("menus.txt"))) {
            for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
                if (line.startsWith("[")) {
                    groups = new ArrayList<>();
                    layout.put(line.substring(1, line.length() - 1), groups);
                } else if (!line.isBlank() && !line.startsWith("#")) {
                    groups.add(List.of(line.split(" ")));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return layout;
    }
}
