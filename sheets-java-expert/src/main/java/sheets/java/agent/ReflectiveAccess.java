package sheets.java.agent;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Lets an expression of the debugger use a private or protected member. A copy of it is defined beside each expression. */
public final class ReflectiveAccess {
    private ReflectiveAccess() {}

    /**
     * Reads or writes a field, or calls a method or a constructor.
     *
     * @param descriptor empty for a field, which is written if a value is given
     * @param values the object, if there is one, and then the arguments
     */
    public static @Nullable Object use(
            Class<?> owner, String name, String descriptor, boolean hasObject, Object[] values) throws Throwable {
        Object target = hasObject ? values[0] : null;
        Object[] arguments = Arrays.copyOfRange(values, hasObject ? 1 : 0, values.length);
        if (descriptor.isEmpty()) {
            Field field = fieldOf(owner, name);
            field.setAccessible(true);
            if (arguments.length > 0) {
                field.set(target, arguments[0]);
            }
            return field.get(target);
        }
        Class<?>[] parameters = MethodType.fromMethodDescriptorString(descriptor, owner.getClassLoader())
                .parameterArray();
        try {
            if (name.equals("<init>")) {
                Constructor<?> constructor = owner.getDeclaredConstructor(parameters);
                constructor.setAccessible(true);
                return constructor.newInstance(arguments);
            }
            Method method = methodOf(owner, name, parameters);
            method.setAccessible(true);
            return method.invoke(target, arguments);
        } catch (InvocationTargetException thrown) {
            throw thrown.getTargetException();
        }
    }

    private static Field fieldOf(Class<?> owner, String name) throws NoSuchFieldException {
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    return field;
                }
            }
        }
        return owner.getField(name);
    }

    private static Method methodOf(Class<?> owner, String name, Class<?>[] parameters) throws NoSuchMethodException {
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(name) && Arrays.equals(method.getParameterTypes(), parameters)) {
                    return method;
                }
            }
        }
        return owner.getMethod(name, parameters);
    }
}
