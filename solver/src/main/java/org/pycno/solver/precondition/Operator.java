package org.pycno.solver.precondition;

import org.pycno.solver.form.FieldGroup;

/** A linear map between owned nodal values. Collective. */
interface Operator {
  void apply(FieldGroup x, FieldGroup y);
}
