using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>A node with a finite number of servers, whose load is arrivals x basis / capacity.</summary>
/// <param name="Basis">The step of which its demand is a constant multiple.</param>
/// <param name="Capacity">The flow at which it saturates.</param>
/// <param name="Flow">The arrivals times the basis.</param>
/// <param name="Spare">The capacity less the flow.</param>
/// <param name="Demand">Its visits over what it can serve in a unit of time.</param>
internal sealed record Pool(Term Basis, double Capacity, Term Flow, Term Spare, Term Demand);
