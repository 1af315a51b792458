/**
 * The arithmetic expressions of case files. {@link org.pycno.io.expression.Expressions} turns text
 * into a function of space and time that is evaluated without allocating, with its constant parts
 * computed once and the parts that depend only on time computed once for each time. An expression
 * can do arithmetic and nothing else.
 */
@NullMarked
package org.pycno.io.expression;

import org.jspecify.annotations.NullMarked;
