package sheets.core;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a package that experts may compile against. Every other package is internal, and may change in any release. */
@Documented
@Target(ElementType.PACKAGE)
public @interface PublicApi {}
