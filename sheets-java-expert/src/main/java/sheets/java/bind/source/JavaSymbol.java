package sheets.java.bind.source;

/**
 * A type or a member that can be named from another fragment.
 *
 * @param file its path in the project; empty for what a library, the JDK or a generated source declares
 * @param part the long address of the part that declares it, or that implies it; empty where the file is
 * @param address as in Javadoc
 * @param implicit it has no part of its own, like a record's accessor, a default constructor or what Lombok adds
 */
public record JavaSymbol(Sort sort, String name, String address, String file, String part, boolean implicit) {

    /** The kind of symbol. An enum constant is a field. */
    public enum Sort {
        TYPE,
        FIELD,
        METHOD,
        CONSTRUCTOR
    }

    public boolean hasFragment() {
        return !file.isEmpty() && !implicit;
    }

    /** An identity key. Symbols declared by the same fragment share one key. */
    public String key() {
        return keyOf(file, hasFragment() ? part : address);
    }

    public static String keyOf(String file, String longAddress) {
        return file + "::" + longAddress;
    }

    /** The address of its class, or its own address if it is a class. */
    public String typeAddress() {
        return sort == Sort.TYPE ? address : address.substring(0, address.indexOf('#'));
    }
}
