package sheets.java.agent;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a value as Java would, or as its class and fields. It reads fields, and calls only methods of the JDK. */
final class ValueFormatter {
    private static final int LONGEST = 200;
    private static final int DEEPEST = 2;

    /** The JDK's classes whose {@code toString} cannot reach other code. */
    private static final Pattern PRINTABLE = Pattern.compile(
            "java\\.lang\\.(Boolean|Byte|Short|Integer|Long|Float|Double)|java\\.math\\.Big\\w+|java\\.time\\.[A-Z]\\w+"
                    + "|java\\.util\\.(UUID|Locale|Date|regex\\.Pattern|concurrent\\.atomic\\.Atomic(Integer|Long|Boolean))"
                    + "|java\\.io\\.File|java\\.net\\.URI|sun\\.nio\\.fs\\.\\w+Path");

    /** The JDK's collections that hold their own elements, and take no lock. A wrapper might call the project's code. */
    private static final Pattern CONTAINER = Pattern.compile(
            "java\\.util\\.((Array|Linked)List|ArrayDeque|PriorityQueue|(Linked|Identity)?Hash(Set|Map)|Tree(Set|Map)|EnumMap"
                    + "|\\w+EnumSet|ImmutableCollections\\$\\w+|Arrays\\$ArrayList|Collections\\$(Empty|Singleton)\\w+"
                    + "|concurrent\\.(ConcurrentHashMap|ConcurrentLinked\\w+|CopyOnWrite\\w+))");

    private final StringBuilder text = new StringBuilder();

    private ValueFormatter() {}

    static String format(@Nullable Object value) {
        ValueFormatter formatter = new ValueFormatter();
        try {
            formatter.add(value, 0);
        } catch (RuntimeException | LinkageError changedOrUnreadable) {
            formatter.text.append('…');
        }
        return formatter.isFull() ? formatter.text.substring(0, LONGEST) + "…" : formatter.text.toString();
    }

    private boolean isFull() {
        return text.length() > LONGEST;
    }

    private void add(@Nullable Object value, int depth) {
        if (value == null) {
            text.append("null");
        } else if (value instanceof String || value instanceof StringBuilder) {
            quote((CharSequence) value, '"');
        } else if (value instanceof Character) {
            quote(value.toString(), '\'');
        } else if (value instanceof Enum) {
            text.append(((Enum<?>) value).name());
        } else if (value instanceof Class) {
            text.append(nameOf((Class<?>) value)).append(".class");
        } else if (value.getClass().getClassLoader() == null
                && PRINTABLE.matcher(value.getClass().getName()).matches()) {
            text.append(value);
        } else if (value instanceof Optional) {
            text.append("Optional[");
            ((Optional<?>) value).ifPresent(inside -> add(inside, depth));
            text.append(']');
        } else if (value.getClass().isArray()) {
            List<Object> first = new ArrayList<>();
            for (int index = 0; index < Math.min(Array.getLength(value), LONGEST); index++) {
                first.add(Array.get(value, index));
            }
            addAll(first, "[]", depth);
        } else if (value.getClass().getClassLoader() == null
                && CONTAINER.matcher(value.getClass().getName()).matches()) {
            addAll(
                    value instanceof Map ? ((Map<?, ?>) value).entrySet() : (Collection<?>) value,
                    value instanceof Map ? "{}" : "[]",
                    depth);
        } else {
            addObject(value, depth);
        }
    }

    private void addAll(Collection<?> elements, String brackets, int depth) {
        text.append(brackets.charAt(0));
        for (Iterator<?> each = elements.iterator(); each.hasNext() && !isFull(); ) {
            Object element = each.next();
            if (depth > DEEPEST) {
                text.append('…');
                break;
            } else if (brackets.equals("{}")) {
                add(((Map.Entry<?, ?>) element).getKey(), depth + 1);
                text.append('=');
                add(((Map.Entry<?, ?>) element).getValue(), depth + 1);
            } else {
                add(element, depth + 1);
            }
            text.append(each.hasNext() ? ", " : "");
        }
        text.append(brackets.charAt(1));
    }

    private void addObject(Object value, int depth) {
        text.append(nameOf(value.getClass())).append('{');
        int start = text.length();
        if (value instanceof Throwable && usesJdksMessage(value.getClass())) {
            text.append("message=");
            add(((Throwable) value).getMessage(), depth);
        }
        for (Class<?> type = value.getClass();
                type != null && type.getClassLoader() != null;
                type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers()) || field.isSynthetic() || isFull()) {
                    continue;
                } else if (depth > DEEPEST) {
                    text.append("…}");
                    return;
                }
                text.append(text.length() > start ? ", " : "")
                        .append(field.getName())
                        .append('=');
                try {
                    field.setAccessible(true);
                    add(field.get(value), depth + 1);
                } catch (IllegalAccessException | RuntimeException closed) {
                    text.append('…');
                }
            }
        }
        text.append(text.length() == start && value.getClass().getClassLoader() == null ? "…}" : "}");
    }

    private static boolean usesJdksMessage(Class<?> exception) {
        try {
            return exception.getMethod("getMessage").getDeclaringClass().getClassLoader() == null;
        } catch (NoSuchMethodException impossible) {
            return false;
        }
    }

    private static String nameOf(Class<?> type) {
        String name = type.getName().substring(type.getName().lastIndexOf('.') + 1);
        return type.isArray() || type.isMemberClass()
                ? type.getSimpleName()
                : name.replaceFirst("\\$\\$Lambda.*", "::lambda");
    }

    private void quote(CharSequence value, char quote) {
        text.append(quote);
        for (int at = 0; at < value.length() && !isFull(); at++) {
            char c = value.charAt(at);
            int escaped = "\\\n\r\t".indexOf(c);
            if (escaped >= 0 || c == quote) {
                text.append('\\').append(escaped < 0 ? c : "\\nrt".charAt(escaped));
            } else if (Character.isISOControl(c)) {
                text.append(String.format("\\u%04x", (int) c));
            } else {
                text.append(c);
            }
        }
        text.append(quote);
    }
}
