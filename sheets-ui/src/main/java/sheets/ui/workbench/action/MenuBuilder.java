package sheets.ui.workbench.action;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.swing.JMenu;
import javax.swing.JPopupMenu;
import javax.swing.event.MenuEvent;
import javax.swing.event.MenuListener;
import sheets.core.text.ClasspathTextReader;
import sheets.ui.look.ButtonIcon;

/** Builds the menus that {@code menus.txt} lays out. */
public final class MenuBuilder {
    private static final String OTHER_REFACTORINGS = "*refactorings";
    private static final Map<String, List<List<String>>> LAYOUT = read();

    private MenuBuilder() {}

    public static List<JMenu> bar(ActionRegistry actions) {
        return groupsOf("Bar").get(0).stream()
                .map(name -> menu(actions, name.substring(1)))
                .toList();
    }

    /** The toolbar's commands while a part is active. */
    public static Map<String, ButtonIcon> toolsFor(String part) {
        Map<String, ButtonIcon> tools = new LinkedHashMap<>();
        LAYOUT.getOrDefault("Tools " + part, List.of())
                .forEach(line -> tools.put(line.get(0), ButtonIcon.valueOf(line.get(1))));
        return tools;
    }

    /** A command's title, prefixed by its submenu where the title alone (such as "Header") is unclear. */
    public static String titleInFull(ActionRegistry actions, String command) {
        return Stream.of("Fragment", "Whole_Sheet", "Panels")
                        .filter(menu -> groupsOf(menu).stream().anyMatch(group -> group.contains(command)))
                        .map(menu -> menu.replace('_', ' ') + " › ")
                        .findFirst()
                        .orElse("")
                + actions.titleOf(command);
    }

    public static JPopupMenu popup(ActionRegistry actions, String name) {
        var popup = new JPopupMenu();
        fill(popup, actions, name, actions::isEnabled);
        return popup;
    }

    /** A menu has items only while it is open, so its accelerators never fire and its items are never stale. */
    private static JMenu menu(ActionRegistry actions, String name) {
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

    private static void fill(JPopupMenu popup, ActionRegistry actions, String menu, Predicate<String> listed) {
        for (List<String> group : groupsOf(menu)) {
            List<String> names = group.stream()
                    .flatMap(name -> name.equals(OTHER_REFACTORINGS) ? refactoringsInNoMenu(actions) : Stream.of(name))
                    .filter(name -> name.startsWith(">") ? listsAny(name.substring(1), listed) : listed.test(name))
                    .toList();
            if (!names.isEmpty() && popup.getComponentCount() > 0) {
                popup.addSeparator();
            }
            names.forEach(name ->
                    popup.add(name.startsWith(">") ? menu(actions, name.substring(1)) : actions.menuItem(name)));
        }
    }

    private static boolean listsAny(String menu, Predicate<String> listed) {
        return groupsOf(menu).stream()
                .flatMap(List::stream)
                .filter(name -> !name.equals(OTHER_REFACTORINGS))
                .anyMatch(name -> name.startsWith(">") ? listsAny(name.substring(1), listed) : listed.test(name));
    }

    private static List<List<String>> groupsOf(String menu) {
        return requireNonNull(LAYOUT.get(menu), menu);
    }

    private static Map<String, List<List<String>>> read() {
        Map<String, List<List<String>>> layout = new HashMap<>();
        List<List<String>> groups = new ArrayList<>();
        for (String line :
                ClasspathTextReader.read(MenuBuilder.class, "menus.txt").lines().toList()) {
            if (line.startsWith("[")) {
                groups = new ArrayList<>();
                layout.put(line.substring(1, line.length() - 1), groups);
            } else if (!line.isBlank() && !line.startsWith("#")) {
                groups.add(List.of(line.split(" ")));
            }
        }

        return layout;
    }

    private static Stream<String> refactoringsInNoMenu(ActionRegistry actions) {
        List<String> listed = LAYOUT.values().stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .toList();
        return actions.refactorings().stream().filter(name -> !listed.contains(name));
    }
}
