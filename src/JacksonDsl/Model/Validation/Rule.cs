namespace JacksonDsl.Model.Validation;

/// <summary>Every diagnostic. The value is the number in its id, which never changes.</summary>
internal enum Rule
{
    Syntax = 1,
    Undecodable = 2,
    LimitPassed = 3,
    UnknownName = 101,
    Duplicate = 102,
    ImpossibleValue = 103,
    WrongUnit = 104,
    NodeKeys = 105,
    UnusableType = 106,
    UnusedParameter = 107,
    UselessUpTo = 108,
    RowAboveOne = 201,
    ProbabilityOutOfRange = 202,
    RowBelowOne = 203,
    Trap = 204,
    NoArrivals = 205,
    Unreachable = 206,
    RowNearlyFull = 207,
    NotJackson = 208,
    NotClosed = 209,
    VisitsAndRoutes = 210,
    Unstable = 301,
    HiddenOverload = 302,
    RequirementUnmet = 401,
    CannotEvaluate = 402,
    RequirementInDoubt = 403,
    LeftToBuild = 404,
    NotUnrolled = 501,
}
