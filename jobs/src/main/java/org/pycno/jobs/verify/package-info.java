/**
 * {@code pycno verify}: studies that compare the solver with theorems, exact solutions and
 * published results. To add one, implement {@code Study} and list it in {@code VerifyCommand}.
 */
@NullMarked
package org.pycno.jobs.verify;

import org.jspecify.annotations.NullMarked;
