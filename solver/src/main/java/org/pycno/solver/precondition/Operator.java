package org.pycno.solver.precondition;

import org.pycno.solver.form.Fields;

/** A linear map between owned nodal values. Collective. */
interface Operator {
  void apply(Fields x, Fields y);
}
