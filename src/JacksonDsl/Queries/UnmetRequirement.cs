namespace JacksonDsl;

/// <summary>A requirement that does not hold for some arguments.</summary>
public sealed class UnmetRequirement
{
    internal UnmetRequirement(
        string requirement,
        double value,
        double limit,
        bool isExact,
        string message,
        string reason
    )
    {
        Requirement = requirement;
        Value = value;
        Limit = limit;
        IsExact = isExact;
        Message = message;
        Reason = reason;
    }

    /// <summary>The condition as it was declared.</summary>
    public string Requirement { get; }

    /// <summary>The value that was reached, in the network's unit.</summary>
    public double Value { get; }

    /// <summary>What it was compared with, in the network's unit.</summary>
    public double Limit { get; }

    /// <summary>False when the verdict rests on an approximation.</summary>
    public bool IsExact { get; }

    /// <summary>The value reached and the nodes most to blame, in the words of the build error.</summary>
    public string Message { get; }

    /// <summary>The message without the requirement's own text.</summary>
    internal string Reason { get; }

    /// <summary>The <see cref="Message"/>.</summary>
    public override string ToString() => Message;
}
