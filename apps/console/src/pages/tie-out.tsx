import { claimKinds } from '@claimwire/uds-ledger/terms';
import { useState, type ReactNode } from 'react';
import { amountFault, amountOf, centsOf, readAmount, sumOf } from '../amounts';
import type { Scope } from '../parts/estates';
import { Form, type Values } from '../parts/form';
import { Notice } from '../parts/states';
import type { ReportPreview } from '../server/outcomes';
import { money } from '../wording';

const storeOf = ({ estate, fund }: Scope, through: string): string => `tied ${estate} ${fund ?? ''} ${through}`;

/** The digest of the preview that was last tied in this browser. */
export const tiedDigest = (scope: Scope, through: string): string | null =>
  localStorage.getItem(storeOf(scope, through));

/** Of the codes whose running total's name has this ending. */
function totalOf({ byCode }: ReportPreview, ending: 'Paid' | 'Recovered'): string {
  const codes = Object.values(claimKinds).flatMap(({ column, code, closedCode }) =>
    column?.endsWith(ending) ? [code, closedCode] : [],
  );
  return sumOf(byCode.filter(({ code }) => codes.includes(code)).map(({ total }) => total));
}

export function TieOut({ scope, preview }: { scope: Scope; preview: ReportPreview }): ReactNode {
  const [tied, setTied] = useState(tiedDigest(scope, preview.through));
  const ours = { payments: totalOf(preview, 'Paid'), recoveries: amountOf(-centsOf(totalOf(preview, 'Recovered'))) };
  if (tied === preview.digest)
    return (
      <Notice tone="good">
        The totals tie: payments of {money(ours.payments)} and recoveries of {money(ours.recoveries)}.
      </Notice>
    );
  const compare = async (values: Values): Promise<void> => {
    const differences = Object.entries(ours).flatMap(([name, amount]) => {
      const [own, typed] = [centsOf(amount), centsOf(readAmount(values[name] ?? '0'))];
      // The report has recoveries as negative amounts, and most books as positive ones.
      const over = own - (name === 'recoveries' && own * typed < 0n ? -typed : typed);
      return over === 0n
        ? []
        : `The report has ${name} of ${money(amount)}, which is ${money(amountOf(over < 0n ? -over : over))} ${over < 0n ? 'less' : 'more'} than yours.`;
    });
    if (differences.length > 0) throw new Error(differences.join(' '));
    localStorage.setItem(storeOf(scope, preview.through), preview.digest);
    setTied(preview.digest);
  };
  return (
    <div className="padded tie-out">
      <Form
        verb="Tie the totals"
        submit={compare}
        fields={[
          {
            name: 'payments',
            label: 'Your payments',
            required: true,
            fault: amountFault,
            hint: 'Loss, expense and premium, net of voids.',
          },
          {
            name: 'recoveries',
            label: 'Your recoveries',
            fault: amountFault,
            hint: 'With or without a minus. Empty for none.',
          },
        ]}
      />
    </div>
  );
}
