"""Build an ISO 20022 credit transfer, and print it.

Get the schema pain.001.001.09.xsd from iso20022.org, and then:

    scorebind generate pain.001.001.09.xsd --name pain --out generated
    pip install generated/pain
    python examples/credit_transfer.py > transfer.xml
"""

import sys
from datetime import UTC, date, datetime
from decimal import Decimal

import pain


def account(iban: str) -> pain.CashAccount38:
    """One class serves for the account of the debtor and for that of a creditor."""
    return pain.CashAccount38(id=pain.AccountIdentification4Choice(iban=iban))


def payment(invoice: str, euros: Decimal, name: str, iban: str) -> pain.CdtTrfTxInf:
    return pain.CdtTrfTxInf(
        pmt_id=pain.PmtId(end_to_end_id=invoice),
        amt=pain.AmountType4Choice(instd_amt=pain.InstdAmt(euros, ccy="EUR")),
        cdtr=pain.PartyIdentification135(nm=name),
        cdtr_acct=account(iban),
        rmt_inf=pain.RmtInf(ustrd=f"Invoice {invoice}"),
    )


choir = pain.PartyIdentification135(nm="Example Choir")
payments = [
    payment("2031-17", Decimal("250.00"), "Example Hall", "DE02120300000000202051"),
    payment("2031-18", Decimal("39.90"), "Example Press", "AT611904300234573201"),
]
header = pain.GrpHdr(
    msg_id="MAY-1",
    cre_dt_tm=datetime.now(UTC),
    nb_of_txs=str(len(payments)),  # the schema makes this a text of digits
    initg_pty=choir,
)
batch = pain.PmtInf(
    pmt_inf_id="MAY-1-A",
    pmt_mtd="TRF",
    reqd_exctn_dt=pain.ReqdExctnDt(dt=date(2031, 5, 2)),
    dbtr=choir,  # the same object as in the header; each field gives it its own name
    dbtr_acct=account("DE89370400440532013000"),
    dbtr_agt=pain.DbtrAgt(fin_instn_id=pain.FinInstnId(bicfi="BANKDEFFXXX")),
    cdt_trf_tx_inf=payments,
)
transfer = pain.Document(cstmr_cdt_trf_initn=pain.CstmrCdtTrfInitn(grp_hdr=header, pmt_inf=batch))

# With strict=True, a document that the schema does not allow is an error, and is not written.
pain.write(transfer, sys.stdout.buffer, strict=True)
