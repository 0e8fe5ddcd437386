namespace Ikg.Experiments;

/// <summary>An oracle whose answers may show that it knows its true means.</summary>
internal interface IOffersTruth
{
    /// <summary>An oracle whose values are the true means; null until an answer has held one.</summary>
    IOracle? TrueMeans { get; }
}
