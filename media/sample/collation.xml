<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>Caesar, De bello Gallico 1.1, in an invented tradition</title>
      </titleStmt>
      <publicationStmt>
        <p>The sample of Recensio. The text is Caesar's and in the public domain.
          The witnesses, their dates and their variants are all invented.</p>
      </publicationStmt>
      <sourceDesc>
        <listWit>
          <witness xml:id="A">Codex Alpinus <origDate notBefore="0825" notAfter="0875"/></witness>
          <witness xml:id="B">Codex Borealis <origDate notBefore="0950" notAfter="1000"/></witness>
          <witness xml:id="B2" type="corrector">The corrector of B <origDate notBefore="1100" notAfter="1150"/></witness>
          <witness xml:id="C">Codex Campestris <origDate notBefore="1025" notAfter="1075"/></witness>
          <witness xml:id="D">Codex Decurtatus, which has lost its last leaf <origDate notBefore="1050" notAfter="1100"/></witness>
          <witness xml:id="E">Codex Eremiticus <origDate notBefore="0875" notAfter="0925"/></witness>
          <witness xml:id="F">Codex Fluvialis <origDate notBefore="1000" notAfter="1050"/></witness>
          <witness xml:id="G">Codex Glacialis <origDate notBefore="1125" notAfter="1175"/></witness>
          <witness xml:id="H">Codex Hortensis <origDate notBefore="1200" notAfter="1250"/></witness>
          <witness xml:id="K">Codex Kalendarius <origDate when="1431"/></witness>
        </listWit>
      </sourceDesc>
    </fileDesc>
    <encodingDesc>
      <variantEncoding method="parallel-segmentation" location="internal"/>
    </encodingDesc>
    <profileDesc>
      <creation><date notBefore="-0058" notAfter="-0050"/></creation>
    </profileDesc>
  </teiHeader>
  <text xml:lang="la">
    <body>
      <interpGrp type="intrinsic" xml:lang="en">
        <interp xml:id="certain">The active reading is all but certainly the author's.
          <certainty locus="value" degree="19"/>
        </interp>
        <interp xml:id="likely">The active reading is more likely the author's.
          <certainty locus="value" degree="4"/>
        </interp>
      </interpGrp>
      <p>
        <s n="1">
          Gallia est omnis
          <app n="1.1">
            <lem n="1" wit="#A #B #C #D #F #G #H">divisa</lem>
            <rdg n="2" wit="#E #K">diuersa</rdg>
          </app> in
          <app n="1.2">
            <lem n="1" wit="#A #B #C #D #H">partes tres</lem>
            <rdg n="2" wit="#E #F #G #K">tres partes</rdg>
            <note>
              <listRelation type="intrinsic">
                <relation active="1" passive="2" ana="#likely"/>
              </listRelation>
            </note>
          </app>, quarum unam
          <app n="1.3">
            <lem n="1" wit="#A #B #D #E #F #G #H #K">incolunt</lem>
            <rdg n="2" wit="#C">colunt</rdg>
          </app> Belgae,
          <app n="1.4">
            <lem n="1" wit="#A #C #E #F #G #H #K">aliam</lem>
            <rdg n="2" wit="#B #D">alteram</rdg>
          </app> Aquitani, tertiam qui
          <app n="1.5">
            <lem n="1" wit="#A #B #C #D #E #H #K">ipsorum</lem>
            <rdg n="2" wit="#F #G">eorum</rdg>
          </app> lingua Celtae, nostra Galli
          <app n="1.6">
            <lem n="1" wit="#B #D #E #G #K">appellantur</lem>
            <rdg n="1o" type="orthographic" wit="#F">apellantur</rdg>
            <rdg n="2" wit="#A #C #H">uocantur</rdg>
            <note>
              <listRelation type="intrinsic">
                <relation active="1" passive="2" ana="#likely"/>
              </listRelation>
            </note>
          </app>.
        </s>
        <s n="2">
          Hi omnes lingua,
          <app n="2.1">
            <lem n="1" wit="#A #B2 #C #D #E #F #G #H #K">institutis</lem>
            <rdg n="2" wit="#B">instituti</rdg>
          </app>, legibus inter se
          <app n="2.2">
            <lem n="1" wit="#E #F #G #K">differunt</lem>
            <rdg n="2" wit="#A #B #C #D #H">deferunt</rdg>
            <note>
              <listRelation type="intrinsic">
                <relation active="1" passive="2" ana="#likely"/>
              </listRelation>
            </note>
          </app>. Gallos ab Aquitanis
          <app n="2.3">
            <lem n="1" wit="#A #B #C #D #F #G">Garumna</lem>
            <rdg n="1o" type="orthographic" wit="#E #K">Garunna</rdg>
            <rdg n="2" wit="#H">Garonna</rdg>
          </app> flumen, a Belgis Matrona et Sequana
          <app n="2.4">
            <lem n="1" wit="#A #B #C #D #E #H #K">dividit</lem>
            <rdg n="2" wit="#F #G">diuidunt</rdg>
          </app>.
        </s>
        <s n="3">
          Horum
          <app n="3.1">
            <lem n="1" wit="#A #C #E #F #G #H #K">omnium</lem>
            <rdg n="2" wit="#B #D"/>
          </app> fortissimi sunt Belgae,
          <app n="3.2">
            <lem n="1" wit="#B #D #E #F #G #K">propterea</lem>
            <rdg n="2" wit="#A #C #H">praeterea</rdg>
            <note>
              <listRelation type="intrinsic">
                <relation active="1" passive="2" ana="#likely"/>
              </listRelation>
            </note>
          </app> quod a cultu
          <app n="3.3">
            <lem n="1" wit="#A #B #C #D #E #F #G #H">atque</lem>
            <rdg n="2" wit="#K">et</rdg>
          </app> humanitate provinciae
          <app n="3.4">
            <lem n="1" wit="#A #B #C #D #H">longissime</lem>
            <rdg n="2" wit="#E #F #G #K">longe</rdg>
            <note>
              <listRelation type="intrinsic">
                <relation active="1" passive="2" ana="#likely"/>
              </listRelation>
            </note>
          </app> absunt, minimeque ad eos mercatores
          <app n="3.5">
            <lem n="1" wit="#A #B #C #E #F #G #H #K">saepe</lem>
            <rdg n="2" wit="#D">semper</rdg>
          </app>
          <app n="3.6">
            <lem n="1" wit="#A #B #D #E #H #K">commeant</lem>
            <rdg n="2" wit="#F #G">conueniunt</rdg>
            <rdg n="3" wit="#C">commouent</rdg>
          </app> atque ea quae ad
          <app n="3.7">
            <lem n="1" wit="#E #F #G #K">effeminandos</lem>
            <rdg n="2" wit="#A #B #C #D #H">efferandos</rdg>
            <note>
              <listRelation type="intrinsic">
                <relation active="1" passive="2" ana="#certain"/>
              </listRelation>
            </note>
          </app> animos pertinent
          <app n="3.8">
            <lem n="1" wit="#A #B #C #D #F #G #H">important</lem>
            <rdg n="2" wit="#E #K">portant</rdg>
          </app>, proximique sunt Germanis, qui trans Rhenum
          <app n="3.9">
            <lem n="1" wit="#A #B #C #D #E #F #H #K">incolunt</lem>
            <rdg n="2" wit="#G">habitant</rdg>
          </app>, quibuscum
          <app n="3.10">
            <lem n="1" wit="#A #C #E #F #G #H #K">continenter</lem>
            <rdg n="2" wit="#B #D">continuo</rdg>
          </app> bellum gerunt.
        </s>
        <s n="4">
          Qua de
          <app n="4.1">
            <lem n="1" wit="#A #B #C #D #E #F #G #K">causa</lem>
            <rdg n="2" wit="#H">re</rdg>
          </app> Helvetii quoque
          <app n="4.2">
            <lem n="1" wit="#A #B #C #D #H">reliquos</lem>
            <rdg n="2" wit="#E #F #G #K">aliquos</rdg>
            <note>
              <listRelation type="intrinsic">
                <relation active="1" passive="2" ana="#likely"/>
              </listRelation>
            </note>
          </app> Gallos virtute
          <app n="4.3">
            <lem n="1" wit="#B #D #E #F #G #K">praecedunt</lem>
            <rdg n="2" wit="#A #C">procedunt</rdg>
            <witDetail type="ambiguous" wit="#H" target="1 2">
              <certainty target="1" locus="value" degree="0.3"/>
              <certainty target="2" locus="value" degree="0.7"/>
            </witDetail>
          </app>, quod
          <app n="4.4">
            <lem n="1" wit="#A #B #C #D #E #G #H #K">fere</lem>
            <rdg n="2" wit="#F"/>
          </app> cotidianis proeliis cum Germanis
          <app n="4.5">
            <lem n="1" wit="#A #B #C #D #E #F #G #H">contendunt</lem>
            <rdg n="2" wit="#K">confligunt</rdg>
          </app>, cum aut suis finibus
          <app n="4.6">
            <lem n="1" wit="#A #C #E #F #G #H #K">eos prohibent</lem>
            <rdg n="2" wit="#B #D">prohibent eos</rdg>
          </app> aut ipsi in eorum finibus bellum
          <app n="4.7">
            <lem n="1" wit="#A #B #C #E #F #G #H #K">gerunt</lem>
            <rdg n="2" wit="#D">gerant</rdg>
          </app>.
        </s>
        <s n="5">
          <app n="5.1">
            <lem n="1" wit="#E #F #G #K">Eorum</lem>
            <rdg n="2" wit="#A #B #C #D #H">Earum</rdg>
          </app> una pars, quam Gallos
          <app n="5.2">
            <lem n="1" wit="#A #B #C #D #E #H #K">obtinere</lem>
            <rdg n="2" wit="#F #G">tenere</rdg>
          </app> dictum est, initium
          <app n="5.3">
            <lem n="1" wit="#A #B2 #C #D #E #F #G #H #K">capit</lem>
            <rdg n="2" wit="#B">cepit</rdg>
          </app> a flumine Rhodano,
          <app n="5.4">
            <lem n="1" wit="#A #B #C #D #F #G #H">continetur</lem>
            <rdg n="2" wit="#E #K">continet</rdg>
          </app> Garumna flumine, Oceano, finibus Belgarum, attingit
          <app n="5.5">
            <lem n="1" wit="#B #D #E #F #G #K">etiam</lem>
            <rdg n="2" wit="#A #C #H"/>
          </app> ab Sequanis et Helvetiis flumen Rhenum,
          <app n="5.6">
            <lem n="1" wit="#A #B #C #D #E #F #H #K">vergit</lem>
            <rdg n="2" wit="#G">pergit</rdg>
          </app> ad septentriones.
        </s>
        <s n="6">
          Belgae ab
          <app n="6.1">
            <lem n="1" wit="#A #B #C #H">extremis</lem>
            <rdg n="2" wit="#E #F #G #K">externis</rdg>
            <witDetail type="lac" wit="#D"/>
            <note>
              <listRelation type="intrinsic">
                <relation active="1" passive="2" ana="#likely"/>
              </listRelation>
            </note>
          </app> Galliae finibus
          <app n="6.2">
            <lem n="1" wit="#A #B #E #F #G #H #K">oriuntur</lem>
            <rdg n="2" wit="#C">ordiuntur</rdg>
            <witDetail type="lac" wit="#D"/>
          </app>, pertinent ad
          <app n="6.3">
            <lem n="1" wit="#E #F #G #K">inferiorem</lem>
            <rdg n="2" wit="#A #B #C #H">interiorem</rdg>
            <witDetail type="lac" wit="#D"/>
            <note>
              <listRelation type="intrinsic">
                <relation active="1" passive="2" ana="#likely"/>
              </listRelation>
            </note>
          </app> partem fluminis Rheni, spectant in septentrionem et orientem
          <app n="6.4">
            <lem n="1" wit="#A #B #C #E #F #G #H">solem</lem>
            <rdg n="2" wit="#K"/>
            <witDetail type="lac" wit="#D"/>
          </app>.
        </s>
        <s n="7">
          Aquitania a Garumna flumine ad Pyrenaeos montes et eam partem Oceani quae
          <app n="7.1">
            <lem n="1" wit="#A #B #C #E #F #G #K">est ad</lem>
            <rdg n="2" wit="#H">ad</rdg>
            <witDetail type="lac" wit="#D"/>
          </app> Hispaniam pertinet;
          <app n="7.2">
            <lem n="1" wit="#A #B #C #E #G #H #K">spectat</lem>
            <rdg n="2" wit="#F">spectant</rdg>
            <witDetail type="lac" wit="#D"/>
          </app> inter occasum solis et
          <app n="7.3">
            <lem n="1" wit="#A #B #C #E #H #K">septentriones</lem>
            <rdg n="2" wit="#F #G">septentrionem</rdg>
            <witDetail type="lac" wit="#D"/>
          </app>.
        </s>
      </p>
    </body>
  </text>
</TEI>
