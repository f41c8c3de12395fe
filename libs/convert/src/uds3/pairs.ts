/** The key of a UDS 2 field, and the path of the same value in a UDS 3.0 object. Both directions are made from these. */
export type Pairs = Readonly<Record<string, string>>;

export const POLICY: Pairs = {
  policyNumber: 'PolicyNumber',
  policyEffectiveDate: 'EffectiveDate',
  policyExpirationDate: 'ExpirationDate',
  issuingCompanyCode: 'IssuingCompanyCode',
};

export const CANCELLED_POLICY: Pairs = {
  cancellationDate: 'CancellationDate',
  cancellationCode: 'CancellationCode',
  writtenPremium: 'TotalWrittenPremium',
  inForcePremium: 'TotalInForcePremium',
};

export const RETURN_PREMIUM: Pairs = {
  coverageCode: 'Coverage.Code',
  finalAuditIndicator: 'FinalAuditIndicator',
  transactionCode: 'TransactionCode',
  returnPremiumAmount: 'ReturnPremiumAmount',
  unpaidPremiumAmount: 'UnpaidPremiumAmount',
};

export const CLAIM: Pairs = {
  receiverClaimNumber: 'ReceiverNumber',
  dateOfLoss: 'DateOfLoss',
  claimReportDate: 'ReportDate',
  catastrophicLossCode: 'Catastrophe.Code',
  recoveryCode: 'RecoveryIndicatorCode',
  secondInjuryFundIndicator: 'SecondInjuryFundIndicator',
  tpaClaimNumber: 'TPAClaimNumber',
  repetitivePaymentIndicator: 'RepetitivePaymentIndicator',
  aggregatePolicyIndicator: 'AggregatePolicyIndicator',
  deductiblePolicyIndicator: 'DeductiblePolicyIndicator',
  servicingOfficeCode: 'ServicingOfficeCode',
  wcioInjury: 'WorkersCompensation.InjuryCode',
  wcioPartOfBody: 'WorkersCompensation.PartOfBody',
  wcioNatureOfInjury: 'WorkersCompensation.NatureOfInjury',
  wcioCause: 'WorkersCompensation.Cause',
  wcioAct: 'WorkersCompensation.Act',
  wcioTypeOfLoss: 'WorkersCompensation.TypeOfLoss',
  wcioTypeOfRecovery: 'WorkersCompensation.TypeOfRecovery',
  wcioTypeOfCoverage: 'WorkersCompensation.TypeOfCoverage',
  wcioTypeOfSettlement: 'WorkersCompensation.TypeOfSettlement',
  wcioVocationalRehab: 'WorkersCompensation.VocationalRehabIndicator',
  descriptionOfInjury: 'WorkersCompensation.DescriptionOfInjury',
  wcabNumber: 'WorkersCompensation.WCABNumber',
  employerPhone: 'WorkersCompensation.Employer.PhoneNumber',
};

export const COVERAGE: Pairs = { coverageCode: 'Code', transactionAmount: 'OutstandingReserve' };

export const PAYMENT: Pairs = {
  payeeName1: 'Payee.NameLine1',
  payeeName2: 'Payee.NameLine2',
  checkNumber: 'CheckNumber',
  invoiceNumber: 'InvoiceNumber',
  paymentComment: 'Comment',
  coverageCode: 'Coverage.Code',
  transactionCode: 'Type.Code',
  checkDate: 'CheckDate',
  checkAmount: 'CheckAmount',
  serviceFromDate: 'ServiceOrBenefitFromDate',
  serviceThroughDate: 'ServiceOrBenefitToDate',
};

export const DOCUMENT: Pairs = { documentDescription: 'Description', documentPage: 'PageNumber' };

export type Party = 'insured' | 'claimant';

export const nameOf = (who: Party): Pairs => ({ [`${who}Name1`]: 'LastName', [`${who}Name2`]: 'FirstName' });

export const addressOf = (who: Party): Pairs => ({
  [`${who}Address1`]: 'Line1',
  [`${who}Address2`]: 'Line2',
  [`${who}City`]: 'City',
  [`${who}State`]: 'State',
  [`${who}Zip`]: 'ZipCode',
});

/** `GuarantyFund.Type` for a location code. Any other code is given as it is. */
export const FUND_TYPES: Readonly<Record<string, string>> = { '10': 'P&C', '11': 'WC' };
