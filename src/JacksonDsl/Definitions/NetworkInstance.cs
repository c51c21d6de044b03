using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Definitions;

/// <summary>A definition evaluated at some arguments.</summary>
/// <param name="Arguments">A value for each parameter.</param>
/// <param name="Slots">The value of each step of the definition's tape.</param>
/// <param name="Values">The network's numbers, valid or not.</param>
/// <param name="Errors">What is wrong with them.</param>
/// <param name="Network">The network, if nothing is.</param>
internal sealed record NetworkInstance(
    double[] Arguments,
    double[] Slots,
    NetworkValues Values,
    List<Problem> Errors,
    Network? Network
);
